import type { Message } from './message'
import type { Replay, View } from './picture'

export const verdicts = [
  'accepted',
  'wrong-answer',
  'over-budget',
  'memory-limit',
  'output-limit',
  'runtime-error',
  'compile-error',
  'platform-error',
] as const
export type Verdict = (typeof verdicts)[number]

export const MAX_SOURCE_BYTES = 256 * 1024
export const MAX_OUTPUT_BYTES = 64 * 1024
/** The most `memory` that a check may state. */
export const MAX_MEMORY_MEGABYTES = 1024

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

/** A place in the submission, counted from 1. */
export interface SourceLocation {
  line: number
  column?: number
}

export interface Counterexample {
  /** The smallest failing case of the check. With `luck`, it replays without the seed. */
  input: Json
  /** Names the stream that every random answer and dealt function of this case came from. */
  luck: string
  /** The call that went wrong, as the student would write it. */
  call?: string
  expected?: string
  seen?: string
  /** Pictures of the failure as a whole. */
  views?: View[]
  replay?: Replay
}

export interface CheckResult {
  id: string
  title: string
  titleKey: string
  passed: boolean
  points: number
  maxPoints: number
  /** Absent when the check passed, or did not run because one that it requires failed. */
  verdict?: Verdict
  message?: string
  /** Also names the kind of mistake: failures with one key broke one rule. */
  messageKey?: string
  messageParams?: Record<string, string>
  location?: SourceLocation
  /** The submission's own frames, in its language's usual form. */
  traceback?: string
  /** Beside a failure: where the source may meet a difference between this platform and a desktop. */
  notes?: Message[]
  counterexample?: Counterexample
}

/** Holds no clock time: the same source, exercise version and seed give the same bytes. */
export interface Report {
  exercise: string
  language: string
  seed: string
  verdict: Verdict
  points: number
  maxPoints: number
  fuel: number
  checks: CheckResult[]
  /** The first 64 KiB that the submission printed. Absent when it printed nothing. */
  output?: string
  outputTruncated?: boolean
}

/** One case to try: a counterexample again, or an input of the student's own. */
export interface Trial {
  check: string
  input: Json
  luck?: string
}

export interface TrialResult extends Pick<
  CheckResult,
  | 'title'
  | 'titleKey'
  | 'passed'
  | 'verdict'
  | 'message'
  | 'messageKey'
  | 'messageParams'
  | 'location'
  | 'traceback'
  | 'notes'
> {
  check: string
  /** Present for a pass too. Absent when the code did not load, or the input was refused. */
  run?: Counterexample
}

/** The answer to Run: the examples or one trial, never scored. */
export interface RunReport {
  exercise: string
  language: string
  /** `bad-input` when a trial's input is outside the exercise's rules; the result's message says how. */
  verdict: Verdict | 'bad-input'
  results: TrialResult[]
  output?: string
  outputTruncated?: boolean
}
