// A student's submission has as its priority the number of their others that are waiting. So everybody's first goes
// before anybody's second, and a flood delays only its sender.
import type { Context } from '../../base/context'
import {
  addJobs,
  BACKGROUND_PRIORITY,
  hasLiveJob,
  placesOfJobs,
  rescheduleJobs,
  type NewJob,
} from '../../base/queue/jobs'

export const GRADE_TASK = 'grade'
/** The queue's own pause before another try grows to hours. */
const LONGEST_PAUSE_SECONDS = 10

interface Waiting {
  id: string
  priority: number
}

/** A job's key is the submission's id, so a submission never has two jobs waiting. */
export function gradingJob({ id, priority }: Waiting): NewJob {
  return { task: GRADE_TASK, payload: { submissionId: id }, key: id, priority }
}

export function enqueueGradings(ctx: Context, submissions: Waiting[]): Promise<void> {
  return addJobs(ctx, submissions.map(gradingJob))
}

/** The places, from 1, of those submissions that are waiting. */
export async function placesInQueue(
  ctx: Context,
  submissions: { id: string; status: string }[],
): Promise<Map<string, number>> {
  const ids = submissions.filter(({ status }) => status === 'queued').map(({ id }) => id)
  return ids.length === 0 ? new Map() : placesOfJobs(ctx, ids)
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
  const orphans = await ctx.db.$queryRaw<Waiting[]>`
    select id, priority from "Submission" s
    where status in ('queued', 'running') and not ${hasLiveJob(ctx, ctx.sql`s.id::text`, LONGEST_PAUSE_SECONDS)}
    order by priority, sequence`
  await enqueueGradings(ctx, orphans)
}

export async function requeueSubmissionsOf(ctx: Context, workerIds: string[]): Promise<void> {
  await ctx.db.submission.updateMany({
    where: { status: 'running', workerId: { in: workerIds } },
    data: { status: 'queued', workerId: null },
  })
}
