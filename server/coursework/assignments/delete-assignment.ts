import { requireUnarchived, type Actor } from '../../people/access'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { findAssignment, type AssignmentRef } from './find-assignment'
import { removeItems } from './remove-items'

/** Only while no student has work on it. */
export function deleteAssignment(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<void> {
  return ctx.transaction(async () => {
    const { access, assignment } = await findAssignment(ctx, actor, ref, 'instructor')
    requireUnarchived(access.course)
    const items = await ctx.db.assignmentItem.findMany({ where: { assignmentId: assignment.id } })
    await removeItems(ctx, access.course.id, items)
    await ctx.db.assignment.delete({ where: { id: assignment.id } })
    const details = { assignment: assignment.slug }
    await recordAudit(ctx, { action: 'assignment.deleted', courseId: access.course.id, actorId: actor.id, details })
  })
}
