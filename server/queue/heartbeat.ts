// The queue itself keeps a dead worker's job locked for four hours. So every worker says that it is alive, and frees
// the jobs of those that no longer do. A mistake costs one needless grading, never a second result.
import { hostname } from 'node:os'
import type { Context } from '../context'
import { enqueueGrading } from './jobs'

export const HEARTBEAT_INTERVAL = 3000
export const DEAD_AFTER_SECONDS = 12

export async function beat(ctx: Context, workerId: string, concurrency: number): Promise<void> {
  await ctx.db.$executeRaw`
    insert into "Worker" (id, host, pid, concurrency, "startedAt", "seenAt")
    values (${workerId}, ${hostname()}, ${process.pid}, ${concurrency}, now(), now())
    on conflict (id) do update set "seenAt" = now()`
}

/** Puts back in the queue whatever a worker that has been silent for this long was grading. */
export function recoverLostWork(ctx: Context, silentSeconds: number): Promise<void> {
  return ctx.transaction(async () => {
    const [{ mine }] = await ctx.db.$queryRaw<{ mine: boolean }[]>`
      select pg_try_advisory_xact_lock(hashtext('pigeonhole.recovery')) as mine`
    if (!mine) return

    await ctx.db.$executeRaw`delete from "Worker" where "seenAt" <= now() - make_interval(secs => ${silentSeconds})`
    // A new worker may lock a job just before its first beat, hence the lock's own age.
    const lost = await ctx.db.$queryRaw<{ id: string }[]>`
      select distinct locked_by as id from graphile_worker.jobs
      where locked_at <= now() - make_interval(secs => ${silentSeconds}) and locked_by not in (select id from "Worker")`
    if (lost.length > 0) {
      const workers = lost.map(({ id }) => id)
      ctx.log.warn({ workers }, 'requeueing the jobs of lost workers')
      await ctx.db.submission.updateMany({
        where: { status: 'running', workerId: { in: workers } },
        data: { status: 'queued', workerId: null },
      })
      await ctx.db.$executeRaw`select from graphile_worker.force_unlock_workers(${workers}::text[])`
    }

    // The submissions are the truth and the queue only serves them: one whose job is gone or spent gets another.
    const orphans = await ctx.db.$queryRaw<{ id: string; priority: number }[]>`
      select id, priority from "Submission" s
      where status in ('queued', 'running') and not exists (
        select from graphile_worker.jobs job
        where job.key = s.id::text and (job.attempts < job.max_attempts or job.locked_at is not null)
      )
      order by priority, sequence limit 500`
    for (const { id, priority } of orphans) await enqueueGrading(ctx, id, priority)
  })
}
