import type { Course } from '../../../prisma/generated/client'
import { withItems, type AssignmentWithItems } from '../../coursework/assignments/find-assignment'
import { isHeld, termsOf } from '../../coursework/assignments/terms'
import { loadGradingRules, type GradingRules } from '../../coursework/categories/grading-rules'
import type { Context } from '../../base/context'
import type { Member } from '../../people/courses/list-members'
import { courseTotal, type Standing } from './course-total'
import { loadScores, maxPointsOf } from './load-scores'
import { showScore, type AssignmentScore, type Score } from './score'
import { awaitsPaper, hasPointsToExport } from './platform-points'
import { showTotals, type Totals } from './show-total'

export interface GradebookCell extends Score {
  standing: Standing
  /** Whether a file for a learning platform may hold its points. */
  postable: boolean
  /** Work on paper that has no marks yet, or only some. */
  awaitsPaper: boolean
}

export interface Gradebook {
  rules: GradingRules
  /** The published ones, in the order of their creation. */
  assignments: { slug: string; title: string; maxPoints: number; categoryId: string | null }[]
  rows: (Totals & { student: Member; cells: GradebookCell[] })[]
}

/** The true scores, held back or not. The caller has checked who may see these students. */
export async function loadGradebook(ctx: Context, course: Course, students: Member[]): Promise<Gradebook> {
  const assignments: AssignmentWithItems[] = await ctx.db.assignment.findMany({
    where: { courseId: course.id, published: true },
    include: withItems,
    orderBy: { id: 'asc' },
  })
  const ids = students.map((student) => student.id)
  const columns: AssignmentScore[][] = []
  for (const assignment of assignments) columns.push(await loadScores(ctx, course, assignment, ids))

  const rules = await loadGradingRules(ctx, course)
  const now = ctx.now()
  return {
    rules,
    assignments: assignments.map((assignment) => ({
      slug: assignment.slug,
      title: assignment.title,
      categoryId: assignment.categoryId,
      maxPoints: maxPointsOf(assignment, termsOf(course, assignment)),
    })),
    rows: students.map((student, row) => {
      const parts = assignments.map(({ droppable, categoryId }, column) => ({
        score: columns[column][row],
        droppable,
        categoryId,
      }))
      const total = courseTotal(parts, rules, now)
      const cells = parts.map(({ score }, column) => ({
        ...showScore(score),
        standing: total.standings[column],
        postable: !isHeld(score.terms, now) && hasPointsToExport(score, now),
        awaitsPaper: awaitsPaper(score),
      }))
      return { student, cells, ...showTotals(total, rules) }
    }),
  }
}
