import type { Context } from '../../base/context'
import { addJobs, BACKGROUND_PRIORITY, hasLiveJob } from '../../base/queue/jobs'

export const REGRADE_TASK = 'regrade'
const KEY_PREFIX = 'regrade '

/** Gives a job to each entry that has neither a report nor a job. The entries are the truth, so it also mends losses. */
export async function enqueueRegrades(ctx: Context): Promise<void> {
  const key = ctx.sql`${KEY_PREFIX}::text || e."submissionId"`
  const entries = await ctx.db.$queryRaw<{ submissionId: string }[]>`
    select distinct "submissionId" from "RegradeEntry" e where "gradingId" is null and not ${hasLiveJob(ctx, key)}`
  const jobs = entries.map(({ submissionId }) => ({
    task: REGRADE_TASK,
    payload: { submissionId },
    key: KEY_PREFIX + submissionId,
    priority: BACKGROUND_PRIORITY,
  }))
  await addJobs(ctx, jobs)
}
