import type { Actor } from '../../people/access'
import type { AssignmentRef } from '../../coursework/assignments/find-assignment'
import { recordAudit, type AuditEvent } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { publish } from '../../base/events/event'
import { isId } from '../../base/input'
import { flagUnread } from '../review/unread'
import { lockRegrade, LONG_TRANSACTION, regradeProgress } from './open-regrade'
import { scoreChanges } from './score-changes'
import { peopleOfWork } from '../../coursework/work/work-of'

/**
 * Makes the new reports count, but for a `platform-error`, and returns how many. A submission that still waits for the
 * old version is done with this: its worker will find it so, and drop its own report.
 */
async function switchReports(ctx: Context, courseId: string, regradeId: string): Promise<number> {
  const switched = await ctx.db.$queryRaw<{ id: string; userId: string | null; workId: string; waited: boolean }[]>`
    update "Submission" s set "gradingId" = g.id, "packVersionId" = g."packVersionId", verdict = g.verdict,
      points = g.points, "maxPoints" = g."maxPoints", "failedCheck" = e."failedCheck", "messageKey" = e."messageKey",
      status = 'done', "workerId" = null, "gradedAt" = coalesce(s."gradedAt", ${ctx.now()})
    from "RegradeEntry" e, "Grading" g, "Submission" earlier
    where e."regradeId" = ${regradeId}::uuid and s.id = e."submissionId" and g.id = e."gradingId"
      and g.verdict <> 'platform-error' and earlier.id = s.id
    returning s.id, s."userId", s."workId", earlier.status <> 'done' as waited`
  for (const { id, userId, workId, waited } of switched) {
    if (!waited) continue
    const memberIds = await peopleOfWork(ctx, workId)
    await publish(ctx, { type: 'submission', courseId, userId, memberIds, id, status: 'done' })
  }
  return switched.length
}

/** All or nothing. Applying it again does nothing. */
export function applyRegrade(
  ctx: Context,
  actor: Actor,
  { id, ...ref }: AssignmentRef & { id: string },
): Promise<void> {
  return ctx.transaction(async () => {
    const { open, ...found } = await lockRegrade(ctx, actor, ref)
    const { access, assignment } = found
    if (open?.id !== id) {
      if (isId(id) && (await ctx.db.regrade.count({ where: { id, assignmentId: assignment.id } })) > 0) return
      throw new AppError('changed-meanwhile', 'This regrade has been discarded or replaced.')
    }
    const { total, done, outdated } = await regradeProgress(ctx, open)
    if (outdated || done < total) throw new AppError('regrade-not-ready', 'This regrade is unfinished or out of date.')

    const courseId = access.course.id
    const changes = await scoreChanges(ctx, found, id)
    const submissions = await switchReports(ctx, courseId, id)
    await ctx.db.regrade.update({ where: { id }, data: { appliedAt: ctx.now() } })

    const event = { action: 'regrade.applied', courseId, actorId: actor.id } as const
    const ofStudents = changes.map(({ student, before, after }): AuditEvent => ({
      ...event,
      subjectId: student.id,
      details: { assignment: assignment.slug, points: [before.points, after.points] },
    }))
    const details = { assignment: assignment.slug, submissions, students: changes.length }
    await recordAudit(ctx, ...ofStudents, { ...event, details })
    const works = changes.flatMap(({ student, items }) => items.map(({ itemId }) => ({ userId: student.id, itemId })))
    await flagUnread(ctx, works)
  }, LONG_TRANSACTION)
}
