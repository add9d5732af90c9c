import { PackError } from '../../grader/packs/pack-error'
import type { Metadata } from './metadata'
import type { PackageFolder } from './package-folder'
import type { SettingsReader } from './settings'

const DEFAULT_MAX_SCORE = 100

const total = (scores: number[]): number => scores.reduce((sum, score) => sum + score, 0)

const aggregations: Record<string, (scores: number[]) => number> = {
  sum: total,
  avg: (scores) => total(scores) / scores.length,
  min: (scores) => Math.min(...scores),
  max: (scores) => Math.max(...scores),
}

export interface Scores {
  /** Whether the secret groups' scores add up, so that each can be a check of its own. */
  addUp: boolean
  /** What a right submission earns in a folder of `data/`, if the package says. */
  of(path: string): number | undefined
}

/** In the legacy format each case earns `accept_score`, and each folder combines the scores in it. */
function legacyScores(folder: PackageFolder, settings: SettingsReader): Scores {
  const modeOf = (path: string): string =>
    settings.inherited(path, 'grader_flags')?.findLast((flag) => Object.hasOwn(aggregations, flag)) ?? 'sum'
  function of(path: string): number | undefined {
    if (settings.inherited(path, 'grading') === 'custom') {
      throw new PackError([`${path}: its score comes from a custom grader, which cannot be carried over`])
    }
    const scores = folder.list(path).flatMap((entry) => {
      if (folder.isFolder(entry)) return of(entry) ?? []
      return entry.endsWith('.in') ? (settings.inherited(path, 'accept_score') ?? 1) : []
    })
    return scores.length > 0 ? aggregations[modeOf(path)](scores) : undefined
  }
  // The whole is looked at first, since any part of it may have a custom grader.
  of('data/secret')
  return { addUp: modeOf('data/secret') === 'sum', of }
}

function currentScores(settings: SettingsReader, groups: string[]): Scores {
  const stated = (path: string): number | undefined =>
    settings.group(path).max_score ?? settings.group(path).scoring?.score
  const { score_aggregation: aggregation, scoring } = settings.group('data/secret')
  // Folders without scores only keep the cases tidy.
  const addUp =
    (aggregation ?? scoring?.aggregation ?? 'sum') === 'sum' && groups.some((path) => stated(path) !== undefined)
  const unscored = addUp && groups.find((path) => stated(path) === undefined)
  if (unscored) throw new PackError([`${settings.group(unscored).place}: max_score: give the group a number of points`])
  return { addUp, of: (path) => stated(path) ?? DEFAULT_MAX_SCORE }
}

export function readScores(folder: PackageFolder, metadata: Metadata, settings: SettingsReader): Scores {
  const groups = folder.list('data/secret').filter((path) => folder.isFolder(path))
  // Packages that name a draft of the current format often keep the legacy keys.
  const hasLegacyKeys = ['data/secret', ...groups].some(
    (path) => (settings.inherited(path, 'accept_score') ?? settings.inherited(path, 'grader_flags')) !== undefined,
  )
  const isLegacy = metadata.problem_format_version.startsWith('legacy') || hasLegacyKeys
  return isLegacy ? legacyScores(folder, settings) : currentScores(settings, groups)
}
