// A student's submission has as its priority the number of their others that are waiting. So everybody's first goes
// before anybody's second, and a flood delays only its sender.
import type { Context } from '../../base/context'
import { addJobs, BACKGROUND_PRIORITY, liveJobKeys, placesOfJobs, rescheduleJobs } from '../../base/queue/jobs'

export const GRADE_TASK = 'grade'
/** The queue's own pause before another try grows to hours. */
const LONGEST_PAUSE_SECONDS = 10

interface Waiting {
  id: string
  priority: number
}

/** A job's key is the submission's id, so a submission never has two jobs waiting. */
export function enqueueGradings(ctx: Context, submissions: Waiting[]): Promise<void> {
  const jobs = submissions.map(({ id, priority }) => ({
    task: GRADE_TASK,
    payload: { submissionId: id },
    key: id,
    priority,
  }))
  return addJobs(ctx, jobs)
}

/** The places, from 1, of those submissions that are waiting. */
export async function placesInQueue(
  ctx: Context,
  submissions: (Waiting & { status: string })[],
): Promise<Map<string, number>> {
  const waiting = submissions.filter(({ status }) => status === 'queued')
  if (waiting.length === 0) return new Map()
  const ids = waiting.map(({ id }) => id)
  return placesOfJobs(ctx, ids, Math.max(...waiting.map(({ priority }) => priority)))
}

/** Otherwise a student's second submission would wait for as long as other students' first ones kept coming. */
export async function promoteNextSubmissions(ctx: Context): Promise<void> {
  const promoted = await ctx.db.$queryRaw<{ id: string }[]>`
    update "Submission" set priority = 0 where status = 'queued' and sequence in (
      select min(sequence) from "Submission"
      where status in ('queued', 'running') and priority < ${BACKGROUND_PRIORITY}::int
      group by "userId" having min(priority) > 0 and every(status = 'queued')
    ) returning id`
  const ids = promoted.map(({ id }) => id)
  await rescheduleJobs(ctx, ids, 0)
}

/** The submissions are the truth and the queue only serves them: one whose job is gone, spent or put off gets another. */
export async function replaceMissingJobs(ctx: Context): Promise<void> {
  // Submissions first: one that arrives between the two reads must not look as if it had no job.
  const unfinished = await ctx.db.$queryRaw<Waiting[]>`
    select id, priority from "Submission" where status in ('queued', 'running') order by priority, sequence`
  if (unfinished.length === 0) return
  const live = new Set(await liveJobKeys(ctx, GRADE_TASK, LONGEST_PAUSE_SECONDS))
  const orphans = unfinished.filter(({ id }) => !live.has(id))
  await enqueueGradings(ctx, orphans)
}

export async function requeueSubmissionsOf(ctx: Context, workerIds: string[]): Promise<void> {
  await ctx.db.submission.updateMany({
    where: { status: 'running', workerId: { in: workerIds } },
    data: { status: 'queued', workerId: null },
  })
}
