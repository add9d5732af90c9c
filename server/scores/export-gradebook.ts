import { requireRole, type Actor } from '../access'
import { withItems } from '../assignments/find-assignment'
import type { Context } from '../context'
import { visibleStudents } from '../courses/list-members'
import { toCsv } from './csv'
import { loadScores, type AssignmentScore } from './load-scores'
import { showScore, total } from './score'

/** CSV with a row for each student and a column for each published assignment. */
export async function exportGradebook(ctx: Context, actor: Actor, ref: { course: string }): Promise<string> {
  const access = await requireRole(ctx, actor, ref.course, 'assistant')
  const students = await visibleStudents(ctx, access)
  const assignments = await ctx.db.assignment.findMany({
    where: { courseId: access.course.id, published: true },
    include: withItems,
    orderBy: { id: 'asc' },
  })
  const ids = students.map((student) => student.id)
  const columns: AssignmentScore[][] = []
  for (const assignment of assignments) columns.push(await loadScores(ctx, access.course, assignment, ids))

  const slugs = assignments.map((assignment) => assignment.slug)
  const rows = students.map(({ name, email, login, studentId, section }, row) => {
    const scores = columns.map((column) => column[row])
    const { points, maxPoints, percent } = showScore(total(scores))
    const each = scores.map((score) => showScore(score).points)
    return [name, email, login, studentId, section, ...each, points, maxPoints, percent]
  })
  return toCsv([['Name', 'Email', 'Login', 'Student ID', 'Section', ...slugs, 'Total', 'Possible', 'Percent'], ...rows])
}
