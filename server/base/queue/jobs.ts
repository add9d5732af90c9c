import type { Context } from '../context'

export const GRADE_TASK = 'grade'

/**
 * Behind all real work. A student's submission has the number of their others that are waiting, so everybody's first
 * goes before anybody's second, and a flood delays only its sender.
 */
export const BACKGROUND_PRIORITY = 10_000

/** The job's key is the submission's id, so a submission never has two jobs waiting. */
export async function enqueueGrading(ctx: Context, submissionId: string, priority: number): Promise<void> {
  await ctx.db.$executeRaw`
    select from graphile_worker.add_job(
      ${GRADE_TASK}, ${JSON.stringify({ submissionId })}::json, job_key => ${submissionId}, priority => ${priority}::int
    )`
}

/** The places, from 1, of those submissions that are waiting. */
export async function placesInQueue(
  ctx: Context,
  submissions: { id: string; status: string; priority: number }[],
): Promise<Map<string, number>> {
  const waiting = submissions.filter(({ status }) => status === 'queued')
  if (waiting.length === 0) return new Map()
  const last = Math.max(...waiting.map(({ priority }) => priority))
  const rows = await ctx.db.$queryRaw<{ key: string; place: number }[]>`
    select key, place from (
      select key, row_number() over (order by priority, run_at, id)::int as place
      from graphile_worker.jobs where locked_at is null and attempts < max_attempts and priority <= ${last}::int
    ) line where key = any(${waiting.map(({ id }) => id)}::text[])`
  return new Map(rows.map(({ key, place }) => [key, place]))
}

/** Otherwise a student's second submission would wait for as long as other students' first ones kept coming. */
export async function promoteNextSubmissions(ctx: Context): Promise<void> {
  await ctx.db.$executeRaw`
    with promoted as (
      update "Submission" set priority = 0 where status = 'queued' and sequence in (
        select min(sequence) from "Submission"
        where status in ('queued', 'running') and priority < ${BACKGROUND_PRIORITY}::int
        group by "userId" having min(priority) > 0 and every(status = 'queued')
      ) returning id
    )
    select from graphile_worker.reschedule_jobs(
      array(select job.id from graphile_worker.jobs job join promoted on job.key = promoted.id::text),
      run_at => now(), priority => 0
    )`
}
