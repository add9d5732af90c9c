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

export interface ExerciseVerification {
  /** `pack/exercise` */
  id: string
  /** Each starts with a path in the pack. */
  problems: string[]
  solutions: number
  /** The largest part of a fuel budget that a right solution used, by check and then by language. */
  peakShare: Record<string, Record<string, number>>
  /** The mean time of one grading, by language. */
  meanMilliseconds: Record<string, { right?: number; wrong?: number }>
  mutation?: MutationResult
}

export interface PackVerification {
  id: string
  version: string
  ok: boolean
  /** All of them: the pack's own, then its exercises'. */
  problems: string[]
  exercises: ExerciseVerification[]
}
