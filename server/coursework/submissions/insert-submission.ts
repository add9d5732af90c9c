import type { Context } from '../../base/context'
import { newId } from '../../base/database/new-id'
import { EVENT_CHANNEL, submissionEvent } from '../../base/events/event'
import { addingNewJob } from '../../base/queue/jobs'
import { gradingJob } from '../grading/grading-jobs'
import type { LockedWork } from '../work/lock-work'
import { encodeSource } from '../work/source'

export interface NewSubmission {
  courseId: string
  work: LockedWork
  packVersionId: string
  /** Who sends it. */
  userId: string
  language: string
  source: string
  receivedAt: Date
  priority: number
  idempotencyKey?: string
}

/** Writes a submission of code and its job. Call it in the transaction that locked the work. Checks no rule. */
export async function insertSubmission(ctx: Context, submission: NewSubmission): Promise<string> {
  const { courseId, work, packVersionId, userId, language, source, receivedAt, priority } = submission
  const id = newId()
  const event = submissionEvent({ courseId, userId, memberIds: work.memberIds, id }, 'queued')
  await ctx.db.$executeRaw`
    with submission as (
      insert into "Submission"
        (id, "workId", "itemId", "userId", language, "receivedAt", "idempotencyKey", seed, "packVersionId", priority)
      values (${id}::uuid, ${work.id}::uuid, ${work.itemId}::uuid, ${userId}::uuid, ${language},
        ${receivedAt}::timestamptz, ${submission.idempotencyKey ?? null}, ${work.seed}, ${packVersionId}::uuid,
        ${priority}::int)
    ), source as (
      insert into "SubmissionSource" ("submissionId", "sourceJson") values (${id}::uuid, ${encodeSource(source)})
    ), ${addingNewJob(ctx, gradingJob({ id, priority }))}
    select pg_notify(${EVENT_CHANNEL}, ${event}) from added_job`
  return id
}
