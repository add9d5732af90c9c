import type { Context } from '../../base/context'
import { BACKGROUND_PRIORITY } from '../../base/queue/jobs'

export const REGRADE_TASK = 'regrade'

/** Gives a job to each entry that has neither a report nor a job. The entries are the truth, so it also mends losses. */
export async function enqueueRegrades(ctx: Context): Promise<void> {
  await ctx.db.$executeRaw`
    select from (
      select array_agg((
        ${REGRADE_TASK}::text, json_build_object('submissionId', e."submissionId"), null, null, null,
        'regrade ' || e."submissionId", ${BACKGROUND_PRIORITY}::int, null
      )::graphile_worker.job_spec) as specs
      from "RegradeEntry" e
      where e."gradingId" is null and not exists (
        select from graphile_worker.jobs job
        where job.key = 'regrade ' || e."submissionId" and (job.attempts < job.max_attempts or job.locked_at is not null)
      )
      having count(*) > 0
    ) missing, graphile_worker.add_jobs(missing.specs)`
}
