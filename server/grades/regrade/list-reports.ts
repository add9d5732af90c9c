import type { Catalogue } from '../../../grader/message'
import type { Localized } from '../../../grader/pack'
import type { Report } from '../../../grader/report'
import { requireRole, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'
import { loadOutline } from '../../coursework/assignments/item-outline'
import { firstVisible, peopleOfWork } from '../../coursework/work/work-of'

export interface OtherReport {
  id: string
  /** Whether it waits in a regrade that is not applied. */
  proposed: boolean
  /** The hash of the pack that made it. */
  version: string
  createdAt: Date
  report: Report
  messages: Localized<Catalogue>
}

/** For staff: a submission's reports beside the one that counts, the latest first. */
export async function listOtherReports(
  ctx: Context,
  actor: Actor,
  { course, id }: { course: string; id: string },
): Promise<OtherReport[]> {
  const access = await requireRole(ctx, actor, course, 'assistant')
  const where = { id, kind: 'code' as const, item: { assignment: { courseId: access.course.id } } }
  const submission = isId(id) && (await ctx.db.submission.findFirst({ where, include: { item: true } }))
  const visible = submission && (await firstVisible(ctx, access, await peopleOfWork(ctx, submission.workId)))
  if (!visible) throw notFound('submission')
  const gradings = await ctx.db.grading.findMany({
    where: { submissionId: id },
    include: { packVersion: { select: { hash: true } }, regrades: { where: { regrade: { appliedAt: null } } } },
    orderBy: { id: 'desc' },
  })
  const reports: OtherReport[] = []
  for (const { id, packVersionId, packVersion, regrades, createdAt, reportJson } of gradings) {
    if (id === submission.gradingId) continue
    const { messages } = await loadOutline(ctx, { ...submission.item, packVersionId })
    const report = JSON.parse(reportJson)
    reports.push({ id, proposed: regrades.length > 0, version: packVersion.hash, createdAt, report, messages })
  }
  return reports
}
