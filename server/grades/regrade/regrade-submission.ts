import type { Report } from '../../../grader/report'
import type { Context } from '../../base/context'
import { grade, TRIES, type Claimed, type GradingWorker } from '../../coursework/grading/run-grading-job'
import { reportColumns } from '../../coursework/grading/store-report'

/** Undefined when no regrade is waiting for this submission. */
async function claim(ctx: Context, id: string): Promise<Claimed | undefined> {
  const [claimed] = await ctx.db.$queryRaw<Claimed[]>`
    update "RegradeEntry" e set tries = e.tries + 1
    from "Submission" s, "SubmissionSource" source, "AssignmentItem" item, "Assignment" assignment
    where e."submissionId" = ${id}::uuid and e."gradingId" is null and s.id = e."submissionId"
      and source."submissionId" = s.id and item.id = s."itemId" and assignment.id = item."assignmentId"
    returning s.id, s."userId", e."packVersionId", s.language, s.seed, e.tries,
      source."sourceJson", item.exercise, assignment."courseId"`
  return claimed
}

/** False when the entry has a report by now, is discarded, or wants another version. */
function store(ctx: Context, { id: submissionId, packVersionId }: Claimed, report: Report): Promise<boolean> {
  return ctx.transaction(async () => {
    const { failedCheck, messageKey, verdict, points, maxPoints } = reportColumns(report)
    const where = { submissionId, packVersionId, gradingId: null }
    const { count } = await ctx.db.regradeEntry.updateMany({ where, data: { failedCheck, messageKey } })
    if (count === 0) return false
    const reportJson = JSON.stringify(report)
    const { id: gradingId } = await ctx.db.grading.create({
      data: { submissionId, packVersionId, verdict, points, maxPoints, reportJson, createdAt: ctx.now() },
      select: { id: true },
    })
    await ctx.db.regradeEntry.updateMany({ where, data: { gradingId } })
    return true
  })
}

/** Adds a report that does not count yet. Safe to run twice, also at once. */
export async function regradeSubmission(ctx: Context, worker: GradingWorker, id: string): Promise<'done' | 'retry'> {
  const entry = await claim(ctx, id)
  if (!entry) return 'done'
  const report = await grade(ctx, worker.grader, entry)
  if (report.verdict === 'platform-error' && (entry.tries < TRIES || worker.stopping)) return 'retry'
  // A newer regrade may be counting on this job.
  return (await store(ctx, entry, report)) ? 'done' : regradeSubmission(ctx, worker, id)
}
