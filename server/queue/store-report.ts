import { storable } from '../../grader/message'
import type { Report } from '../../grader/report'
import type { Context } from '../context'
import { publish } from '../events/event'

/** The columns of a submission that repeat the report that counts. */
export function reportColumns({ verdict, points, maxPoints, checks }: Report) {
  const failed = checks.find((check) => !check.passed && check.verdict) ?? checks.find((check) => !check.passed)
  const text = (value?: string) => (value === undefined ? null : storable(value))
  return { verdict, points, maxPoints, failedCheck: text(failed?.id), messageKey: text(failed?.messageKey) }
}

export interface GradedSubmission {
  id: string
  courseId: string
  userId: string
  packVersionId: string
}

/** The first report to arrive is the result. A second, from a worker that was taken for dead, is dropped. */
export function storeReport(ctx: Context, submission: GradedSubmission, report: Report): Promise<void> {
  const { id, courseId, userId, packVersionId } = submission
  return ctx.transaction(async () => {
    const now = ctx.now()
    const { count } = await ctx.db.submission.updateMany({
      where: { id, status: { not: 'done' } },
      data: { ...reportColumns(report), status: 'done', workerId: null, gradedAt: now },
    })
    if (count === 0) return
    const { verdict, points, maxPoints } = report
    const reportJson = JSON.stringify(report)
    const grading = await ctx.db.grading.create({
      data: { submissionId: id, packVersionId, verdict, points, maxPoints, reportJson, createdAt: now },
      select: { id: true },
    })
    await ctx.db.submission.updateMany({ where: { id }, data: { gradingId: grading.id } })
    await publish(ctx, { type: 'submission', courseId, userId, id, status: 'done' })
  })
}
