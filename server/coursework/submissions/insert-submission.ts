import { createHmac } from 'node:crypto'
import type { AssignmentItem } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { newId } from '../../base/database/new-id'
import { EVENT_CHANNEL, submissionEvent } from '../../base/events/event'
import { GRADE_TASK } from '../../base/queue/jobs'
import { encodeSource } from '../work/source'

/** The same for every attempt, so sending again rerolls nothing; and unguessable without the server's secret. */
export function seedFor(ctx: Context, userId: string, item: AssignmentItem): string {
  const digest = createHmac('sha256', ctx.seedSecret).update(`${userId} ${item.assignmentId} ${item.exercise}`).digest()
  return digest.readBigUInt64BE().toString()
}

export interface NewSubmission {
  courseId: string
  item: AssignmentItem
  userId: string
  language: string
  source: string
  receivedAt: Date
  priority: number
  idempotencyKey?: string
}

/** Writes the row and its job in one statement, so that neither can exist without the other. Checks no rule. */
export async function insertSubmission(ctx: Context, submission: NewSubmission): Promise<string> {
  const { courseId, item, userId, language, source, receivedAt, priority, idempotencyKey = null } = submission
  const id = newId()
  await ctx.db.$executeRaw`
    with submission as (
      insert into "Submission"
        (id, "itemId", "userId", language, "receivedAt", "idempotencyKey", seed, "packVersionId", priority)
      values (${id}::uuid, ${item.id}::uuid, ${userId}::uuid, ${language}, ${receivedAt}::timestamptz,
        ${idempotencyKey}, ${seedFor(ctx, userId, item)}, ${item.packVersionId}::uuid, ${priority}::int)
    ), source as (
      insert into "SubmissionSource" ("submissionId", "sourceJson") values (${id}::uuid, ${encodeSource(source)})
    )
    select pg_notify(${EVENT_CHANNEL}, ${submissionEvent({ courseId, userId, id }, 'queued')})
    from graphile_worker.add_job(
      ${GRADE_TASK}, ${JSON.stringify({ submissionId: id })}::json, job_key => ${id}, priority => ${priority}::int
    )`
  return id
}
