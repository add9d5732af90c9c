import { posix } from 'node:path'
import { z } from 'zod'
import type { OutputRules } from '../../grader/kit/compare-output'
import { PackError } from '../../grader/packs/pack-error'
import { words, type Metadata } from './metadata'
import type { PackageFolder } from './package-folder'

const MAX_DATA_BYTES = 32 * 2 ** 20
const MAX_DEPTH = 16
const PASS_FAIL_POINTS = 10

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

const score = z.coerce.number().optional().catch(undefined)

const settingsSchema = z.object({
  output_validator_flags: words.optional(),
  output_validator_args: words.optional(),
  args: words.default([]),
  require_pass: words.default([]),
  max_score: score,
  accept_score: score,
})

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

/** The legacy name first, then the current one. */
function settingsPath(folder: PackageFolder, path: string): string {
  return folder.has(`${path}/testdata.yaml`) ? `${path}/testdata.yaml` : `${path}/test_group.yaml`
}

class DataReader {
  private bytesLeft = MAX_DATA_BYTES
  private readonly common: OutputRules | undefined

  constructor(
    private readonly folder: PackageFolder,
    metadata: Metadata,
  ) {
    this.common = rulesOf(metadata.validator_flags, 'problem.yaml: validator_flags')
  }

  /** The nearest file that gives flags wins. Those of problem.yaml apply as well. */
  private rulesAt(name: string): OutputRules | undefined {
    const places = [`${name}.yaml`]
    for (let path = posix.dirname(name); path !== '.'; path = posix.dirname(path)) {
      places.push(settingsPath(this.folder, path))
    }
    const settings = places.map((place) => ({ place, ...this.folder.yaml(place, settingsSchema) }))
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
    if (!path.endsWith('.in')) return []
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
  const reader = new DataReader(folder, metadata)
  const samples = reader.cases('data/sample')
  const entries = folder.list('data/secret')
  const scoring = metadata.type.includes('scoring')
  const grouped = scoring && !entries.some((path) => path.endsWith('.in'))
  if (scoring) folder.omit('problem.yaml: type', 'a group gives all of its points or none; see `points` in exercise.ts')
  const groups = (grouped ? entries.filter((path) => folder.isFolder(path)) : ['data/secret']).map((path) => {
    const settings = folder.yaml(settingsPath(folder, path), settingsSchema)
    const stated = grouped ? (settings.max_score ?? settings.accept_score) : undefined
    const points = stated !== undefined && stated >= 0 ? Math.round(stated) : PASS_FAIL_POINTS
    const requires = settings.require_pass.map((name) => posix.basename(name))
    return { name: posix.basename(path), points, requires, cases: reader.cases(path) }
  })
  const filled = groups.filter(({ cases }) => cases.length > 0)
  if (filled.length === 0) throw new PackError(['data/secret: has no test case'])
  return { samples, groups: filled }
}
