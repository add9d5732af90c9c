import { requireRole, type Actor, type CourseAccess } from '../../people/access'
import type { Context } from '../../base/context'
import { ownTerms } from '../../coursework/assignments/load-terms'
import { loadOwnScores } from '../scores/load-scores'
import { viewWithScore, type AssignmentView } from './assignment-view'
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
  const terms = await ownTerms(ctx, access, assignments)
  const found = await Promise.all(assignments.map((one, index) => openAssignment(ctx, access, one, terms[index])))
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
  const opened = await openAssignments(ctx, access, assignments)
  const scores = await loadOwnScores(ctx, actor.id, opened)
  const views: AssignmentView[] = []
  // One by one, so that a pack that is not in the cache is read once.
  for (const [index, found] of opened.entries()) views.push(await viewWithScore(ctx, found, scores[index]))
  return views
}
