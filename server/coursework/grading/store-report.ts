import { storable } from '../../../grader/message'
import type { Report } from '../../../grader/report'
import type { Context } from '../../base/context'
import { newId } from '../../base/database/new-id'
import { EVENT_CHANNEL, submissionEvent } from '../../base/events/event'

/** The columns of a submission that repeat the report that counts. */
export function reportColumns({ verdict, points, maxPoints, checks }: Report) {
  const failed = checks.find((check) => !check.passed && check.verdict) ?? checks.find((check) => !check.passed)
  const text = (value?: string) => (value === undefined ? null : storable(value))
  return { verdict, points, maxPoints, failedCheck: text(failed?.id), messageKey: text(failed?.messageKey) }
}

export interface GradedSubmission {
  id: string
  courseId: string
  userId: string | null
  /** Of the team whose work it is. */
  memberIds?: string[] | null
  packVersionId: string
}

/** The first report to arrive is the result. A second, from a worker that was taken for dead, is dropped. */
export async function storeReport(ctx: Context, submission: GradedSubmission, report: Report): Promise<void> {
  const { verdict, points, maxPoints, failedCheck, messageKey } = reportColumns(report)
  await ctx.db.$executeRaw`
    with done as (
      update "Submission" set status = 'done', "workerId" = null, "gradedAt" = ${ctx.now()}::timestamptz,
        "gradingId" = ${newId()}::uuid, verdict = ${verdict}, points = ${points}, "maxPoints" = ${maxPoints},
        "failedCheck" = ${failedCheck}, "messageKey" = ${messageKey}
      where id = ${submission.id}::uuid and status <> 'done' returning *
    ), stored as (
      insert into "Grading" (id, "submissionId", "packVersionId", verdict, points, "maxPoints", "reportJson", "createdAt")
      select "gradingId", id, ${submission.packVersionId}::uuid, verdict, points, "maxPoints",
        ${JSON.stringify(report)}, "gradedAt"
      from done
    )
    select pg_notify(${EVENT_CHANNEL}, ${submissionEvent(submission, 'done')}) from done`
}
