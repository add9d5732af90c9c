import type { Submission } from '../grader'
import type { RunReport, Trial } from '../report'
import { Pool, type PoolOptions } from './pool'

/** Enough for a right solution on the examples of nearly every built-in exercise, and a few milliseconds of a loop. */
const FIRST_SLICE = 1_000_000
/** Enough for all of them. */
const SECOND_SLICE = 10_000_000

/**
 * Keeps short runs from waiting behind long ones. A run is first tried with little fuel, in processes that do nothing
 * longer. If that is not enough, it starts again in the others: with more, ahead of the longest, and at last with all.
 * A run depends on nothing but its source and input, so the report is the same wherever it ends.
 */
export class RunLanes {
  readonly long: Pool

  constructor(
    private readonly short: Pool,
    options: PoolOptions,
  ) {
    this.long = new Pool(options)
  }

  async run({ pack, exercise, language, source, trial }: Submission & { trial?: Trial }): Promise<RunReport> {
    const task = { exercise, language, source, trial }
    return (
      (await this.short.perform(pack, { kind: 'try-run', ...task, fuel: FIRST_SLICE })) ??
      (await this.long.perform(pack, { kind: 'try-run', ...task, fuel: SECOND_SLICE })) ??
      (await this.long.perform(pack, { kind: 'run', ...task }, 'last'))
    )
  }

  close(): Promise<void> {
    return this.long.close()
  }
}
