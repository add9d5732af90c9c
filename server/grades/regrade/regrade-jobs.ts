import type { Context } from '../../base/context'
import { addJobs, BACKGROUND_PRIORITY, liveJobKeys } from '../../base/queue/jobs'

export const REGRADE_TASK = 'regrade'

/** Gives a job to each entry that has neither a report nor a job. The entries are the truth, so it also mends losses. */
export async function enqueueRegrades(ctx: Context): Promise<void> {
  const entries = await ctx.db.$queryRaw<{ submissionId: string }[]>`
    select distinct "submissionId" from "RegradeEntry" where "gradingId" is null`
  if (entries.length === 0) return
  const live = new Set(await liveJobKeys(ctx, REGRADE_TASK))
  const jobs = entries.map(({ submissionId }) => ({
    task: REGRADE_TASK,
    payload: { submissionId },
    key: `regrade ${submissionId}`,
    priority: BACKGROUND_PRIORITY,
  }))
  const missing = jobs.filter(({ key }) => !live.has(key))
  await addJobs(ctx, missing)
}
