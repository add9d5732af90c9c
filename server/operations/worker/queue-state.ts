import { requireAdmin, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { HOUR } from '../../base/time'
import { DEAD_AFTER_SECONDS } from '../../base/queue/heartbeat'
import { BACKGROUND_PRIORITY } from '../../base/queue/jobs'

export interface JobCounts {
  task: string
  /** Whether they go behind all students' work. */
  background: boolean
  waiting: number
  running: number
  /** Out of tries. A grading never stays so. */
  failed: number
  longestWaitSeconds: number
}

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
  const jobs = await ctx.db.$queryRaw<JobCounts[]>`
    select task_identifier as task, priority >= ${BACKGROUND_PRIORITY}::int as background,
      count(*) filter (where waits)::int as waiting, count(locked_at)::int as running,
      count(*) filter (where not waits and locked_at is null)::int as failed,
      greatest(extract(epoch from now() - min(run_at) filter (where waits)), 0)::float8 as "longestWaitSeconds"
    from (select *, locked_at is null and attempts < max_attempts as waits from graphile_worker.jobs) job
    group by 1, 2 order by 2, 1`
  const workers = await ctx.db.$queryRaw<Omit<WorkerState, 'alive'>[]>`
    select id, host, pid, concurrency, "startedAt", extract(epoch from now() - "seenAt")::int as "silentSeconds",
      (select count(*) from graphile_worker.jobs where locked_by = worker.id)::int as busy
    from "Worker" worker order by host, "startedAt"`
  const platformErrors = await ctx.db.$queryRaw<QueueState['platformErrors']>`
    select course.slug, course.title, count(*)::int as count
    from "Submission" s join "AssignmentItem" item on item.id = s."itemId"
    join "Assignment" assignment on assignment.id = item."assignmentId"
    join "Course" course on course.id = assignment."courseId"
    where s.verdict = 'platform-error' and course."archivedAt" is null group by course.id order by course.title`
  return {
    jobs,
    workers: workers.map((worker) => ({ ...worker, alive: worker.silentSeconds < DEAD_AFTER_SECONDS })),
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
    where status = 'done' and priority < ${BACKGROUND_PRIORITY}::int
      and "receivedAt" > ${new Date(ctx.now().getTime() - HOUR)}::timestamptz`
  return { ...(await loadQueueState(ctx)), lastHour }
}
