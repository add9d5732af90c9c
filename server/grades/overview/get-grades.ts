import { requireRole, type Actor } from '../../people/access'
import { viewWithScore, type AssignmentView } from './assignment-view'
import { withItems } from '../../coursework/assignments/find-assignment'
import { openAssignments } from './list-assignments'
import type { Context } from '../../base/context'
import { findStudent } from '../../people/courses/find-student'
import { courseTotal, type Standing, type StandingSoFar, type TotalPart } from '../scores/course-total'
import { loadOwnScore, loadScores } from '../scores/load-scores'
import { showTotals, type Totals } from '../scores/show-total'
import { loadGradingRules, type Boundary } from '../../coursework/categories/grading-rules'

export interface Grades extends Totals {
  student: { id: string; name: string }
  assignments: (AssignmentView & { standing: Standing; standingSoFar: StandingSoFar })[]
  scale: Boundary[]
}

/** The actor's own grades as far as they may know them, or for staff the true grades of `userId`. */
export async function getGrades(
  ctx: Context,
  actor: Actor,
  { course: slug, userId }: { course: string; userId?: string },
): Promise<Grades> {
  const access = await requireRole(ctx, actor, slug, userId === undefined ? 'student' : 'assistant')
  const { course } = access
  const student = userId === undefined ? { id: actor.id, name: actor.name } : await findStudent(ctx, access, userId)
  // In the gradebook's order, which decides between assignments that are equally low.
  const assignments = await ctx.db.assignment.findMany({
    where: { courseId: course.id, published: true },
    include: withItems,
    orderBy: { id: 'asc' },
  })
  const parts: TotalPart[] = []
  const views: AssignmentView[] = []
  for (const found of await openAssignments(ctx, access, assignments)) {
    const { assignment, held } = found
    const [score] = access.isStaff
      ? await loadScores(ctx, course, assignment, [student.id])
      : [await loadOwnScore(ctx, found)]
    parts.push({ score, held, droppable: assignment.droppable, categoryId: assignment.categoryId })
    views.push(await viewWithScore(ctx, found, score))
  }
  const rules = await loadGradingRules(ctx, course)
  const total = courseTotal(parts, rules, ctx.now())
  return {
    student,
    assignments: views.map((view, index) => ({
      ...view,
      standing: total.standings[index],
      standingSoFar: total.soFar.standings[index],
    })),
    scale: rules.scale,
    ...showTotals(total, rules),
  }
}
