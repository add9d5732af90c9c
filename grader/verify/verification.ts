export interface Mutant {
  line: number
  /** The changed lines, as they were and as they became. */
  before: string
  after: string
}

export interface MutationResult {
  solution: string
  total: number
  /** Those that every check accepted. Each is either right code or a blind spot of the checker. */
  survivors: Mutant[]
}

/** A file that is thought to be wrong, and is no part of the pack. */
export interface Suspect {
  path: string
  language: string
  source: string
}

export interface ExerciseVerification {
  /** `pack/exercise` */
  id: string
  /** Each starts with a path in the pack. */
  problems: string[]
  /** Slips, what the search found, and points that move with the seed. In a built-in pack they are problems instead. */
  warnings: string[]
  /** What became of each suspect that showed no blind spot. */
  notes?: string[]
  solutions: number
  /** The largest part of a fuel budget that a right solution used, by check and then by language. */
  peakShare: Record<string, Record<string, number>>
  /** The most memory that a right solution used, in the same order. Only of the checks that state theirs. */
  peakMegabytes?: Record<string, Record<string, number>>
  /** The mean time of one grading, by language. */
  meanMilliseconds: Record<string, { right?: number; wrong?: number }>
  /** One for each language. */
  mutations?: MutationResult[]
  /** The first of `mutations`. */
  mutation?: MutationResult
}

export interface QuestionVerification {
  /** `pack/question` */
  id: string
  /** Each starts with a path in the pack. */
  problems: string[]
  warnings: string[]
  /** How many it was drawn on. */
  seeds: number
  /** How many of those look different to a student. */
  variants: number
}

export interface PackVerification {
  id: string
  version: string
  ok: boolean
  /** All of them: the pack's own, then its exercises' and its questions'. */
  problems: string[]
  /** The pack's own. Each exercise has more. */
  warnings: string[]
  exercises: ExerciseVerification[]
  /** Absent if none was verified. */
  questions?: QuestionVerification[]
}
