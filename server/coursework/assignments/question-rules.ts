import type { Course } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { invalidField } from '../../base/errors'
import { extendDraws } from './draws'

/**
 * Call it in the transaction that has written an assignment and its items. It refuses settings of its questions that
 * do not go together, and brings the students' draws up to date.
 */
export async function settleQuestions(ctx: Context, course: Course, slug: string): Promise<void> {
  const { items: questions, ...assignment } = await ctx.db.assignment.findUniqueOrThrow({
    where: { courseId_slug: { courseId: course.id, slug } },
    include: { items: { where: { kind: 'question', withdrawnAt: null } } },
  })
  const { drawCount, practice, timeLimitMinutes, holdFeedback } = assignment
  if (practice && (timeLimitMinutes !== null || holdFeedback || drawCount !== null)) {
    throw invalidField('practice', 'practiceIsNoExam')
  }
  if (drawCount === null) return
  if (drawCount > questions.length) throw invalidField('drawCount', 'tooFewQuestions')
  if (drawCount < questions.length && questions.some(({ points }) => points !== questions[0].points)) {
    throw invalidField('drawCount', 'unequalQuestions')
  }
  await extendDraws(ctx, course, assignment)
}
