import type { Metadata } from './metadata'
import type { PackageFolder } from './package-folder'
import type { Settings, SettingsReader } from './settings'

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

/** In the legacy format each case earns `accept_score`, and a folder without settings takes its parent's. */
function legacyScores(folder: PackageFolder, settings: SettingsReader): Scores {
  const inherited = (path: string): Settings =>
    settings.upwards(path).find(({ place }) => folder.has(place)) ?? settings.group(path)
  const modeOf = (path: string): string =>
    inherited(path).grader_flags.findLast((flag) => Object.hasOwn(aggregations, flag)) ?? 'sum'
  function of(path: string): number | undefined {
    const scores = folder.list(path).flatMap((entry) => {
      if (folder.isFolder(entry)) return of(entry) ?? []
      return entry.endsWith('.in') ? (inherited(path).accept_score ?? 1) : []
    })
    return scores.length > 0 ? aggregations[modeOf(path)](scores) : undefined
  }
  return { addUp: modeOf('data/secret') === 'sum', of }
}

export function readScores(folder: PackageFolder, metadata: Metadata, settings: SettingsReader): Scores {
  if (metadata.problem_format_version.startsWith('legacy')) return legacyScores(folder, settings)
  return {
    addUp: settings.group('data/secret').score_aggregation === 'sum',
    of: (path) => settings.group(path).max_score ?? (path === 'data/secret' ? DEFAULT_MAX_SCORE : undefined),
  }
}
