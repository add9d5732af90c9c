import { requireRole, type Actor, type CourseAccess } from '../../people/access'
import type { Context } from '../../base/context'
import { assignmentView, type AssignmentView } from './assignment-view'
import {
  openAssignment,
  withItems,
  type AssignmentWithItems,
  type FoundAssignment,
} from '../../coursework/assignments/find-assignment'

/** Those that the actor may see. */
export async function openAssignments(
  ctx: Context,
  access: CourseAccess,
  assignments: AssignmentWithItems[],
): Promise<FoundAssignment[]> {
  const found = await Promise.all(assignments.map((assignment) => openAssignment(ctx, access, assignment)))
  return found.filter((one) => one !== null)
}

/** By due time, those without one last. */
export async function listAssignments(ctx: Context, actor: Actor, ref: { course: string }): Promise<AssignmentView[]> {
  const access = await requireRole(ctx, actor, ref.course, 'student')
  const assignments = await ctx.db.assignment.findMany({
    where: { courseId: access.course.id },
    include: withItems,
    orderBy: [{ dueAt: 'asc' }, { id: 'asc' }],
  })
  return Promise.all((await openAssignments(ctx, access, assignments)).map((found) => assignmentView(ctx, found)))
}
