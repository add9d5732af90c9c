import type { Context } from '../context'

export const GRADE_TASK = 'grade'

/** Behind all real work. */
export const BACKGROUND_PRIORITY = 10_000

/** A student's first waiting submission goes before anybody's second, so a flood delays only its sender. */
export async function priorityFor(ctx: Context, userId: string): Promise<number> {
  const waiting = await ctx.db.submission.count({
    where: { userId, status: { in: ['queued', 'running'] }, priority: { lt: BACKGROUND_PRIORITY } },
  })
  return Math.min(waiting, BACKGROUND_PRIORITY - 1)
}

/** The job's key is the submission's id, so a submission never has two jobs waiting. */
export async function enqueueGrading(ctx: Context, submissionId: string, priority: number): Promise<void> {
  await ctx.db.$executeRaw`
    select from graphile_worker.add_job(
      ${GRADE_TASK}, ${JSON.stringify({ submissionId })}::json, job_key => ${submissionId}, priority => ${priority}::int
    )`
}
