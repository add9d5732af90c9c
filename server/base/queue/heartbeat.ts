// The queue itself keeps a dead worker's job locked for four hours. So every worker says that it is alive, and frees
// the jobs of those that no longer do. A mistake costs one needless grading, never a second result.
import { hostname } from 'node:os'
import type { Context } from '../context'
import { enqueueRegrades } from '../../grades/regrade/regrade-jobs'
import { enqueueGrading, GRADE_TASK, promoteNextSubmissions } from './jobs'

export const HEARTBEAT_INTERVAL = 3000
export const DEAD_AFTER_SECONDS = 12
/** The queue's own pause before another try grows to hours. */
const LONGEST_PAUSE_SECONDS = 10

/**
 * Also frees what the worker has locked but does not have in hand. That happens when the database goes away just as a
 * job is taken or handed back, and the queue has no public way to free one job.
 */
export async function beat(ctx: Context, workerId: string, concurrency: number, inHand: string[]): Promise<void> {
  await ctx.db.$executeRaw`
    with freed as (
      update graphile_worker._private_jobs set locked_by = null, locked_at = null
      where locked_by = ${workerId} and id::text <> all(${inHand}::text[]) and locked_at < now() - interval '5 s'
    )
    insert into "Worker" (id, host, pid, concurrency, "startedAt", "seenAt")
    values (${workerId}, ${hostname()}, ${process.pid}, ${concurrency}, now(), now())
    on conflict (id) do update set "seenAt" = now()`
}

async function freeLostJobs(ctx: Context, silentSeconds: number): Promise<void> {
  await ctx.db.$executeRaw`delete from "Worker" where "seenAt" <= now() - make_interval(secs => ${silentSeconds})`
  // A new worker may lock a job just before its first beat, hence the lock's own age.
  const lost = await ctx.db.$queryRaw<{ id: string }[]>`
    select distinct locked_by as id from graphile_worker.jobs
    where locked_at <= now() - make_interval(secs => ${silentSeconds}) and locked_by not in (select id from "Worker")`
  if (lost.length === 0) return
  const workers = lost.map(({ id }) => id)
  ctx.log.warn({ workers }, 'requeueing the jobs of lost workers')
  await ctx.db.submission.updateMany({
    where: { status: 'running', workerId: { in: workers } },
    data: { status: 'queued', workerId: null },
  })
  await ctx.db.$executeRaw`select from graphile_worker.force_unlock_workers(${workers}::text[])`
}

/** The submissions are the truth and the queue only serves them: one whose job is gone, spent or put off gets another. */
async function replaceMissingJobs(ctx: Context): Promise<void> {
  const orphans = await ctx.db.$queryRaw<{ id: string; priority: number }[]>`
    select id, priority from "Submission" s
    where status in ('queued', 'running') and not exists (
      select from graphile_worker.jobs job
      where job.key = s.id::text and job.task_identifier = ${GRADE_TASK} and (
        job.locked_at is not null
        or job.attempts < job.max_attempts and job.run_at < now() + make_interval(secs => ${LONGEST_PAUSE_SECONDS})
      )
    )
    order by priority, sequence limit 500`
  for (const { id, priority } of orphans) await enqueueGrading(ctx, id, priority)
}

/** Puts back in the queue whatever a worker that has been silent for this long was grading, and tidies the queue. */
export function recoverLostWork(ctx: Context, silentSeconds: number): Promise<void> {
  return ctx.transaction(async () => {
    const [{ mine }] = await ctx.db.$queryRaw<{ mine: boolean }[]>`
      select pg_try_advisory_xact_lock(hashtext('pigeonhole.recovery')) as mine`
    if (!mine) return
    await freeLostJobs(ctx, silentSeconds)
    await replaceMissingJobs(ctx)
    await promoteNextSubmissions(ctx)
    await enqueueRegrades(ctx)
  })
}
