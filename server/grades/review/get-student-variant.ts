import type { Locale } from '../../../grader/message'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { findQuestionItem } from '../../coursework/assignments/find-assignment'
import { showQuestion, type ShownQuestion } from '../../coursework/packs/pack-questions'
import { peekAtVariant } from '../../coursework/questions/variants'
import { workOf } from '../../coursework/work/work-of'
import type { Actor } from '../../people/access'
import { findStudent } from '../../people/courses/find-student'
import { visibleStudents } from '../../people/courses/list-members'
import { loadScores } from '../scores/load-scores'
import type { WorkRef } from './student-work'

export interface StudentVariant {
  student: { id: string; name: string }
  /** With its solution. */
  question: ShownQuestion
  /** Until the student opens it, an update of the pack may still change the numbers. */
  opened: boolean
  /** False if the assignment's draw gave them other questions. */
  drawn: boolean
  /** They stay on an earlier version of the pack, since the present one does not fit their numbers or answers. */
  outdated: boolean
  /** The submission that counts, or else their newest. */
  submissionId: string | null
  /** The ids of their neighbours by name, among the students whom the actor may see. */
  previous: string | null
  next: string | null
}

/** For staff. It begins no work, and fixes neither a student's numbers nor their draw. */
export async function getStudentVariant(
  ctx: Context,
  actor: Actor,
  { userId, locale, ...ref }: WorkRef & { locale?: Locale },
): Promise<StudentVariant> {
  const { access, assignment, item } = await findQuestionItem(ctx, actor, ref, 'assistant')
  if (assignment.practice) throw notFound('variant: practice has new numbers each time')
  const student = await findStudent(ctx, access, userId)
  const { opened, drawn } = await peekAtVariant(ctx, item, student.id)
  const [{ items }] = await loadScores(ctx, access.course, assignment, [student.id])
  const { counted, unscored } = items[assignment.items.indexOf(item)]
  const newest = await ctx.db.submission.findFirst({
    where: { work: workOf(item.id, student.id) },
    orderBy: { sequence: 'desc' },
  })
  const ids = (await visibleStudents(ctx, access)).map(({ id }) => id)
  const position = ids.indexOf(student.id)
  return {
    student,
    question: await showQuestion(ctx, drawn, { locale, reveal: true }),
    opened,
    drawn: !unscored,
    outdated: drawn.packVersionId !== item.packVersionId,
    submissionId: (counted ?? newest)?.id ?? null,
    previous: ids[position - 1] ?? null,
    next: ids[position + 1] ?? null,
  }
}
