import { posix } from 'node:path'
import type { OutputRules } from '../../grader/kit/output-case'
import { PackError } from '../../grader/packs/pack-error'
import { MAX_PACK_MIB } from '../../grader/packs/read-folder'
import { MAX_STDOUT_MB } from '../../grader/sandbox/streams'
import type { Metadata } from './metadata'
import type { PackageFolder } from './package-folder'
import { readScores } from './scores'
import { SettingsReader } from './settings'

const PASS_FAIL_POINTS = 10
/** Beside the inputs: answers, settings, what a statement shows, and the judges' own descriptions and pictures. */
const EXPECTED_FILE = /\.(ans|yaml|interaction|out|statement|download|desc|png|jpe?g|svg)$/

export interface TestCase {
  /** Of its input, in the package. The exercise does not keep it. */
  path: string
  input: string
  answer: string
  /** For the default validator. */
  rules?: OutputRules
  /** For a custom one. */
  args?: string[]
}

export interface Group {
  name: string
  points: number
  /** Names of groups. */
  requires: string[]
  cases: TestCase[]
}

function rulesOf(flags: string[], where: string): OutputRules | undefined {
  const rules: OutputRules = {}
  const queue = [...flags]
  for (let flag = queue.shift(); flag !== undefined; flag = queue.shift()) {
    if (flag === 'case_sensitive') rules.caseSensitive = true
    else if (flag === 'space_change_sensitive') rules.spaceSensitive = true
    else if (/^float(_absolute|_relative)?_tolerance$/.test(flag)) {
      const tolerance = Number(queue.shift())
      if (!(tolerance >= 0 && tolerance < Infinity)) throw new PackError([`${where}: ${flag} needs a number after it`])
      if (!flag.includes('relative')) rules.absoluteTolerance = tolerance
      if (!flag.includes('absolute')) rules.relativeTolerance = tolerance
    } else throw new PackError([`${where}: the default output validator has no flag "${flag}"`])
  }
  return flags.length > 0 ? rules : undefined
}

/** A program that cuts the last character off each line would otherwise lose data. */
const withFinalNewline = (text: string): string => (text === '' || text.endsWith('\n') ? text : `${text}\n`)

/** Refuses by the sizes alone, before anything is read. */
function assertFits(folder: PackageFolder, paths: string[]): void {
  const data = paths.filter((path) => /\.(in|ans)$/.test(path))
  const mebibytes = data.reduce((bytes, path) => bytes + folder.size(path), 0) / 2 ** 20
  if (mebibytes <= MAX_PACK_MIB) return
  throw new PackError([
    `data: has ${Math.ceil(mebibytes)} MiB, and a pack holds ${MAX_PACK_MIB} MiB; remove the cases that you can do without`,
  ])
}

class DataReader {
  constructor(
    private readonly folder: PackageFolder,
    private readonly settings: SettingsReader,
    private readonly metadata: Metadata,
    private readonly hasValidator: boolean,
  ) {}

  /** The nearest file that gives flags wins. Those of problem.yaml apply as well. */
  private flagsAt(name: string): Pick<TestCase, 'rules' | 'args'> {
    const settings = [this.settings.file(`${name}.yaml`), ...this.settings.upwards(posix.dirname(name))]
    const withArguments = settings.find(({ args }) => args.length > 0)
    if (withArguments) throw new PackError([`${withArguments.place}: args: submissions get no command line`])
    const nearest = settings.find((file) => file.output_validator_args ?? file.output_validator_flags)
    const own = nearest?.output_validator_args ?? nearest?.output_validator_flags ?? []
    const common = this.metadata.validator_flags
    if (common.length + own.length === 0) return {}
    if (this.hasValidator) return { args: [...common, ...own] }
    return { rules: { ...rulesOf(common, 'problem.yaml: validator_flags'), ...rulesOf(own, nearest?.place ?? '') } }
  }

  private testCase(name: string): TestCase {
    const [input, answer] = ['in', 'ans'].map((extension) => withFinalNewline(this.folder.text(`${name}.${extension}`)))
    if (!this.hasValidator && Buffer.byteLength(answer) > MAX_STDOUT_MB * 2 ** 20) {
      throw new PackError([`${name}.ans: is over the ${MAX_STDOUT_MB} MiB that a program may write`])
    }
    return { path: `${name}.in`, input, answer, ...this.flagsAt(name) }
  }

  cases(root: string): TestCase[] {
    const { folder } = this
    return (folder.has(root) ? folder.filesUnder(root) : []).flatMap((path) => {
      const filesFolder = /^.*\.files(?=\/)/.exec(path)?.[0]
      if (filesFolder) throw new PackError([`${filesFolder}: submissions cannot read files`])
      if (path.endsWith('.in')) return this.testCase(path.slice(0, -'.in'.length))
      const input = path.replace(/\.ans$/, '.in')
      if (!folder.has(input)) throw new PackError([`${input}: is missing, though there is an answer for it`])
      if (/\.in$/i.test(path)) throw new PackError([`${path}: the extension of an input is .in, in small letters`])
      if (!EXPECTED_FILE.test(path)) {
        const pattern = posix.extname(path) ? `${posix.dirname(path)}/*${posix.extname(path)}` : path
        folder.omit(pattern, 'only .in and .ans files are graded on and shown')
      }
      return []
    })
  }
}

export interface TestData {
  samples: TestCase[]
  groups: Group[]
}

export function readTestData(folder: PackageFolder, metadata: Metadata, hasValidator = false): TestData {
  const roots = ['data/sample', 'data/secret'].filter((path) => folder.has(path))
  assertFits(
    folder,
    roots.flatMap((root) => folder.filesUnder(root)),
  )
  const settings = new SettingsReader(folder, metadata)
  const reader = new DataReader(folder, settings, metadata, hasValidator)
  const samples = reader.cases('data/sample')
  const entries = folder.list('data/secret')
  const scores = metadata.type.includes('scoring') ? readScores(folder, metadata, settings) : undefined
  if (scores) folder.omit('problem.yaml: type', 'a group gives all of its points or none; see `points` in exercise.ts')
  const grouped = scores?.addUp && !entries.some((path) => /\.(in|ans)$/.test(path))
  const paths = grouped ? entries.filter((path) => folder.isFolder(path)) : ['data/secret']

  const groups = paths.map((path, index) => {
    const allowed = ['data/sample', ...paths.slice(0, index)].map((earlier) => posix.basename(earlier))
    const requires = settings.upwards(path).flatMap(({ place, require_pass: required, scoring }) => {
      const names = scoring?.require_pass ?? required
      const unknown = names.find((name) => !allowed.includes(posix.basename(name)))
      if (unknown) throw new PackError([`${place}: require_pass: no earlier group is "${unknown}"`])
      return names.map((name) => posix.basename(name))
    })
    const points = Math.round(scores?.of(path) ?? PASS_FAIL_POINTS)
    return { name: posix.basename(path), points, requires, cases: reader.cases(path) }
  })
  const filled = groups.filter(({ cases }) => cases.length > 0)
  if (filled.length === 0) throw new PackError(['data/secret: has no test case'])
  if (filled.every(({ points }) => points === 0)) throw new PackError(['data/secret: the scores round to 0 points'])
  return { samples, groups: filled }
}
