import type { PackBundle, PackDescription, StoredPackDescription } from './pack'
import type { Report, RunReport, Trial } from './report'

export interface Submission {
  pack: PackBundle
  /** `pack/exercise` */
  exercise: string
  language: string
  source: string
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
  close(): Promise<void>
}
