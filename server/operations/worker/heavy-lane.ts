import type { Task } from 'graphile-worker'
import type { Context } from '../../base/context'
import { putBackFlagged } from '../../base/queue/jobs'
import { isHeavySubmission } from '../../coursework/grading/is-heavy-submission'

const HEAVY_FLAG = 'heavy'

/**
 * Keeps one of a process's workers free of heavy gradings, so that light ones do not wait behind them. A heavy job that
 * finds the lane full goes back to its place in the queue with a flag, and is passed over for as long as the lane is full.
 */
export class HeavyLane {
  private running = 0
  private readonly width: number

  constructor(
    private readonly ctx: Context,
    concurrency: number,
  ) {
    this.width = Math.max(1, concurrency - 1)
  }

  /** The queue asks this before it takes a job. */
  readonly forbiddenFlags = (): string[] | null => (this.running < this.width ? null : [HEAVY_FLAG])

  /** Makes a task of work on one submission. */
  task(work: (submissionId: string) => Promise<void>): Task {
    return async (payload, { job }) => {
      const { submissionId } = payload as { submissionId: string }
      if (await isHeavySubmission(this.ctx, submissionId)) await this.runHeavy(job.id, () => work(submissionId))
      else await work(submissionId)
    }
  }

  private async runHeavy(jobId: string, work: () => Promise<void>): Promise<void> {
    if (this.running >= this.width) return putBackFlagged(this.ctx, jobId, HEAVY_FLAG)
    this.running++
    try {
      await work()
    } finally {
      this.running--
    }
  }
}
