import type { Task } from 'graphile-worker'
import type { Context } from '../../base/context'
import { putBackFlagged } from '../../base/queue/jobs'
import { needsOfSubmission } from '../../coursework/grading/needs-of-submission'
import { requiresBubblewrap } from '../../coursework/packs/own-pack-rules'

const HEAVY_FLAG = 'heavy'
const OWN_PACK_FLAG = 'own-pack'

/**
 * Decides which gradings a process takes. It keeps one of its workers free of heavy ones, so that light ones do not wait
 * behind them, and unless it requires bubblewrap it takes none by an instructor's pack. A job that it cannot take goes back
 * to its place in the queue with a flag, and is passed over for as long as the reason lasts.
 */
export class Admission {
  private runningHeavy = 0
  private readonly maxHeavy: number

  constructor(
    private readonly ctx: Context,
    concurrency: number,
  ) {
    this.maxHeavy = Math.max(1, concurrency - 1)
  }

  /** The queue asks this before it takes a job. */
  readonly forbiddenFlags = (): string[] | null => {
    const flags = requiresBubblewrap() ? [] : [OWN_PACK_FLAG]
    if (this.runningHeavy >= this.maxHeavy) flags.push(HEAVY_FLAG)
    return flags.length > 0 ? flags : null
  }

  /** Makes a task of work on one submission. */
  task(work: (submissionId: string) => Promise<void>): Task {
    return async (payload, { job }) => {
      const { submissionId } = payload as { submissionId: string }
      const { isHeavy, needsOtherWorker } = await needsOfSubmission(this.ctx, submissionId)
      if (needsOtherWorker) await this.leaveToOthers(job.id, submissionId)
      else if (isHeavy) await this.runHeavy(job.id, () => work(submissionId))
      else await work(submissionId)
    }
  }

  private leaveToOthers(jobId: string, submission: string): Promise<void> {
    this.ctx.log.warn({ submission }, 'an instructor’s pack waits for a worker with PIGEONHOLE_BUBBLEWRAP=required')
    return putBackFlagged(this.ctx, jobId, OWN_PACK_FLAG)
  }

  private async runHeavy(jobId: string, work: () => Promise<void>): Promise<void> {
    if (this.runningHeavy >= this.maxHeavy) return putBackFlagged(this.ctx, jobId, HEAVY_FLAG)
    this.runningHeavy++
    try {
      await work()
    } finally {
      this.runningHeavy--
    }
  }
}
