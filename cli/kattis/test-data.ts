import { posix } from 'node:path'
import type { OutputRules } from '../../grader/kit/compare-output'
import { PackError } from '../../grader/packs/pack-error'
import type { Metadata } from './metadata'
import type { PackageFolder } from './package-folder'
import { readScores } from './scores'
import { SettingsReader } from './settings'

const MAX_DATA_BYTES = 32 * 2 ** 20
const MAX_DEPTH = 16
const PASS_FAIL_POINTS = 10
/** Beside the inputs: answers, settings, and the judges' own descriptions and pictures. */
const EXPECTED_FILE = /\.(ans|yaml|desc|png|jpe?g|svg)$/

export interface TestCase {
  input: string
  answer: string
  rules?: OutputRules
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

class DataReader {
  private bytesLeft = MAX_DATA_BYTES
  private readonly common: OutputRules | undefined

  constructor(
    private readonly folder: PackageFolder,
    private readonly settings: SettingsReader,
    metadata: Metadata,
  ) {
    this.common = rulesOf(metadata.validator_flags, 'problem.yaml: validator_flags')
  }

  /** The nearest file that gives flags wins. Those of problem.yaml apply as well. */
  private rulesAt(name: string): OutputRules | undefined {
    const settings = [this.settings.file(`${name}.yaml`), ...this.settings.upwards(posix.dirname(name))]
    const withArguments = settings.find(({ args }) => args.length > 0)
    if (withArguments) throw new PackError([`${withArguments.place}: args: submissions get no command line`])
    for (const { place, output_validator_args: current, output_validator_flags: legacy } of settings) {
      const flags = current ?? legacy
      if (flags) return flags.length > 0 ? { ...this.common, ...rulesOf(flags, place) } : this.common
    }
    return this.common
  }

  cases(path: string, depth = 0): TestCase[] {
    const { folder } = this
    if (depth > MAX_DEPTH) throw new PackError([`${path}: the folders link to themselves`])
    if (path.endsWith('.files')) throw new PackError([`${path}: submissions cannot read files`])
    if (folder.isFolder(path)) return folder.list(path).flatMap((entry) => this.cases(entry, depth + 1))
    if (!path.endsWith('.in')) {
      const input = path.replace(/\.ans$/, '.in')
      if (!folder.has(input)) throw new PackError([`${input}: is missing, though there is an answer for it`])
      if (!EXPECTED_FILE.test(path)) {
        const pattern = posix.extname(path) ? `${posix.dirname(path)}/*${posix.extname(path)}` : path
        folder.omit(pattern, 'only .in and .ans files are graded on and shown')
      }
      return []
    }
    const name = path.slice(0, -'.in'.length)
    const bytes = folder.size(path) + folder.size(`${name}.ans`)
    if (bytes > this.bytesLeft) {
      folder.omit(path, `an exercise holds ${MAX_DATA_BYTES / 2 ** 20} MiB of data, and this case no longer fits`)
      return []
    }
    this.bytesLeft -= bytes
    return [{ input: folder.text(path), answer: folder.text(`${name}.ans`), rules: this.rulesAt(name) }]
  }
}

export function readTestData(folder: PackageFolder, metadata: Metadata): { samples: TestCase[]; groups: Group[] } {
  const settings = new SettingsReader(folder, metadata)
  const reader = new DataReader(folder, settings, metadata)
  const samples = reader.cases('data/sample')
  const entries = folder.list('data/secret')
  const scores = metadata.type.includes('scoring') ? readScores(folder, metadata, settings) : undefined
  if (scores) folder.omit('problem.yaml: type', 'a group gives all of its points or none; see `points` in exercise.ts')
  const grouped = scores?.addUp && !entries.some((path) => /\.(in|ans)$/.test(path))
  const paths = grouped ? entries.filter((path) => folder.isFolder(path)) : ['data/secret']

  const groups = paths.map((path, index) => {
    // First, since it notices folders that link to themselves.
    const cases = reader.cases(path)
    const allowed = ['data/sample', ...paths.slice(0, index)].map((earlier) => posix.basename(earlier))
    const requires = settings.upwards(path).flatMap(({ place, require_pass: names }) => {
      const unknown = names.find((name) => !allowed.includes(posix.basename(name)))
      if (unknown) throw new PackError([`${place}: require_pass: no earlier group is "${unknown}"`])
      return names.map((name) => posix.basename(name))
    })
    return { name: posix.basename(path), points: Math.round(scores?.of(path) ?? PASS_FAIL_POINTS), requires, cases }
  })
  const filled = groups.filter(({ cases }) => cases.length > 0)
  if (filled.length === 0) throw new PackError(['data/secret: has no test case'])
  if (filled.every(({ points }) => points === 0)) throw new PackError(['data/secret: the scores round to 0 points'])
  return { samples, groups: filled }
}
