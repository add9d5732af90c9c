import type { FixedQuestion, KeyProblem } from './fixed-question'
import type { Locale } from './message'
import type { PackBundle, PackDescription, StoredPackDescription } from './pack'
import type { Params, QuestionDescription, Variant } from './question'
import type { Report, RunReport, Trial } from './report'
import type { TraceReport, TraceTarget } from './trace'

export interface Submission {
  pack: PackBundle
  /** `pack/exercise` */
  exercise: string
  language: string
  source: string
}

export interface TraceRequest extends Submission {
  target: TraceTarget
}

export interface QuestionRequest {
  pack: PackBundle
  /** `pack/question` */
  question: string
  seed: string
}

/** One student's question, as it is stored. `pack` may be a later version than the one that drew the params. */
export interface DrawnQuestion extends QuestionRequest {
  params: Params
  /**
   * Decides the ids and the order of options and steps. By default it is the seed, which a report names: whoever knows
   * it can test guesses at the author's names for them. So give a secret one, and the same at every step.
   */
  salt?: string
  /** Adds what would hand over the answer: to a variant its solution, and to a report the rest of the feedback. */
  reveal?: boolean
}

/** A pack may be a `FixedBundle`. All but `grade` reject with a `PackError`, which is for authors and logs. */
export interface QuestionGrader {
  /** In teaching order. */
  describe(pack: PackBundle): Promise<QuestionDescription[]>
  /** Gives back `earlier`, another version's params, if this version could have drawn the like of them. */
  draw(request: QuestionRequest & { earlier?: Params }): Promise<Params>
  show(request: DrawnQuestion & { locale?: Locale }): Promise<Variant>
  /**
   * `answers` is the JSON of `{"FIELD": ANSWER, …}`. Any fault resolves to a report of `platform-error`.
   * `stored` answers may be older than this version of a fixed question. What it no longer has is then left out of them.
   * With `onlyRead` nothing is compared with the key: the report only tells which answers cannot be read.
   */
  grade(request: DrawnQuestion & { answers: string; stored?: boolean; onlyRead?: boolean }): Promise<Report>
  /** What keeps a fixed question's key from working. */
  checkKey(question: FixedQuestion): Promise<KeyProblem[]>
  /** The id under which one student sees the option or step that the author named so. It needs no process. */
  idOf(drawn: { question: string; salt: string }, field: string, item: string): string
}

/** A pool of grading processes. Work beyond its size waits its turn. */
export interface Grader {
  describe(pack: PackBundle): Promise<StoredPackDescription>
  /** Adds each language's signatures, starter code and editor types. It runs no pack code, and needs no process. */
  withStarterCode(description: StoredPackDescription): PackDescription
  /** A crashed checker, a dead process and the watchdog all resolve to a report of `platform-error`. */
  grade(request: Submission & { seed: string }): Promise<Report>
  /** Runs the examples, or the one trial. Uses no seed, so it tells nothing about the graded cases. */
  run(request: Submission & { trial?: Trial }): Promise<RunReport>
  /** Follows one case line by line, in a run of its own. It never traces a secret case, and never rejects. */
  trace(request: TraceRequest): Promise<TraceReport>
  questions: QuestionGrader
  close(): Promise<void>
}
