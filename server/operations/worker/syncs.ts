import type { Context } from '../../base/context'
import { pauseAfter, syncNoLaterThan, type SyncJob } from '../../campus/lti/schedule'
import { syncCourse } from '../../campus/lti/sync-course'

const AT_ONCE = 8

/**
 * A sync waits for a learning platform, perhaps for minutes, and hardly uses the processor. So its job only starts it,
 * and gives the grading slot back. One that is lost with its process is made up for by the course's next, which is due
 * within minutes.
 */
export class Syncs {
  private readonly running = new Set<Promise<void>>()

  constructor(private readonly ctx: Context) {}

  async start(job: SyncJob): Promise<void> {
    if (this.running.size >= AT_ONCE) return this.postpone(job, 1)
    const sync = this.run(job).finally(() => this.running.delete(sync))
    this.running.add(sync)
  }

  async finish(): Promise<void> {
    await Promise.all(this.running)
  }

  private async run(job: SyncJob): Promise<void> {
    try {
      await syncCourse(this.ctx, job)
    } catch (err) {
      this.ctx.log.error({ err, course: job.courseId }, 'a sync with a learning platform failed')
      await this.postpone(job, 5).catch(() => {})
    }
  }

  private postpone({ courseId }: SyncJob, failures: number): Promise<void> {
    return syncNoLaterThan(this.ctx, courseId, this.ctx.now().getTime() + pauseAfter(failures))
  }
}
