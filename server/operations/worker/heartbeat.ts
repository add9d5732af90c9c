// The queue itself keeps a dead worker's job locked for four hours. So every worker says that it is alive, and frees
// the jobs of those that no longer do. A mistake costs one needless grading, never a second result.
import { hostname } from 'node:os'
import type { Context } from '../../base/context'
import { findLostWorkers, freeJobsNotInHand, freeJobsOf } from '../../base/queue/jobs'
import { promoteNextSubmissions, replaceMissingJobs, requeueSubmissionsOf } from '../../coursework/grading/grading-jobs'
import { enqueueRegrades } from '../../grades/regrade/regrade-jobs'

export const HEARTBEAT_INTERVAL = 3000
export const DEAD_AFTER_SECONDS = 12

/** `inHand` holds the ids of the jobs that the worker is running. */
export async function beat(ctx: Context, workerId: string, concurrency: number, inHand: string[]): Promise<void> {
  await ctx.db.$executeRaw`
    insert into "Worker" (id, host, pid, concurrency, "startedAt", "seenAt")
    values (${workerId}, ${hostname()}, ${process.pid}, ${concurrency}, now(), now())
    on conflict (id) do update set "seenAt" = now()`
  await freeJobsNotInHand(ctx, workerId, inHand)
}

async function freeLostJobs(ctx: Context, silentSeconds: number): Promise<void> {
  await ctx.db.$executeRaw`delete from "Worker" where "seenAt" <= now() - make_interval(secs => ${silentSeconds})`
  const workers = await findLostWorkers(ctx, silentSeconds)
  if (workers.length === 0) return
  ctx.log.warn({ workers }, 'requeueing the jobs of lost workers')
  await requeueSubmissionsOf(ctx, workers)
  await freeJobsOf(ctx, workers)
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
