import { requireRole, type Actor } from '../access'
import type { Context } from '../context'
import { assignmentView, type AssignmentView } from './assignment-view'
import { isVisible, withItems } from './find-assignment'
import { termsOf } from './terms'

/** By due time, those without one last. */
export async function listAssignments(ctx: Context, actor: Actor, ref: { course: string }): Promise<AssignmentView[]> {
  const access = await requireRole(ctx, actor, ref.course, 'student')
  const assignments = await ctx.db.assignment.findMany({
    where: { courseId: access.course.id },
    include: withItems,
    orderBy: [{ dueAt: 'asc' }, { id: 'asc' }],
  })
  const found = assignments.map((assignment) => ({ access, assignment, terms: termsOf(access.course, assignment) }))
  return Promise.all(found.filter(({ terms }) => isVisible(ctx, access, terms)).map((one) => assignmentView(ctx, one)))
}
