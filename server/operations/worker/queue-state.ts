import { requireAdmin, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { HOUR } from '../../base/time'
import { DEAD_AFTER_SECONDS } from './heartbeat'
import { BACKGROUND_PRIORITY, countHeldJobs, countJobs, type JobCounts } from '../../base/queue/jobs'

export interface WorkerState {
  id: string
  host: string
  pid: number
  concurrency: number
  busy: number
  startedAt: Date
  silentSeconds: number
  alive: boolean
}

export interface QueueState {
  jobs: JobCounts[]
  workers: WorkerState[]
  /** By course, those that nobody has tried again. */
  platformErrors: { slug: string; title: string; count: number }[]
}

/** Of all servers. Decides no access. */
export async function loadQueueState(ctx: Context): Promise<QueueState> {
  const jobs = await countJobs(ctx)
  const held = await countHeldJobs(ctx)
  const workers = await ctx.db.$queryRaw<Omit<WorkerState, 'alive' | 'busy'>[]>`
    select id, host, pid, concurrency, "startedAt", extract(epoch from now() - "seenAt")::int as "silentSeconds"
    from "Worker" worker order by host, "startedAt"`
  const platformErrors = await ctx.db.$queryRaw<QueueState['platformErrors']>`
    select course.slug, course.title, count(*)::int as count
    from "Submission" s join "AssignmentItem" item on item.id = s."itemId"
    join "Assignment" assignment on assignment.id = item."assignmentId"
    join "Course" course on course.id = assignment."courseId"
    where s.verdict = 'platform-error' and course."archivedAt" is null group by course.id order by course.title`
  return {
    jobs,
    workers: workers.map((worker) => ({
      ...worker,
      busy: held.get(worker.id) ?? 0,
      alive: worker.silentSeconds < DEAD_AFTER_SECONDS,
    })),
    platformErrors,
  }
}

export interface QueueView extends QueueState {
  /** Students' submissions of the last hour that have a verdict, and how long 19 in 20 waited for it at most. */
  lastHour: { graded: number; seconds: number | null }
}

export async function getQueue(ctx: Context, actor: Actor): Promise<QueueView> {
  requireAdmin(actor)
  // Times have no index, so the search stays among the latest submissions.
  const [lastHour] = await ctx.db.$queryRaw<QueueView['lastHour'][]>`
    select count(*)::int as graded,
      percentile_disc(0.95) within group (order by extract(epoch from "gradedAt" - "receivedAt"))::float8 as seconds
    from (select * from "Submission" order by sequence desc limit 50000) latest
    where kind = 'code' and status = 'done' and priority < ${BACKGROUND_PRIORITY}::int
      and "receivedAt" > ${new Date(ctx.now().getTime() - HOUR)}::timestamptz`
  return { ...(await loadQueueState(ctx)), lastHour }
}
