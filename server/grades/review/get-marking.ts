import type { Actor } from '../../people/access'
import { findItem } from '../../coursework/assignments/find-assignment'
import { termsFor } from '../../coursework/assignments/load-terms'
import type { Terms } from '../../coursework/assignments/terms'
import type { Context } from '../../base/context'
import { findStudent } from '../../people/courses/find-student'
import { visibleStudents } from '../../people/courses/list-members'
import { answerColumns, answerView, type AnswerView } from '../../coursework/submissions/answers'
import { markingStates, needsMarking, workToMark, type MarkingState } from './marking-states'
import type { WorkRef } from './student-work'
import type { Prisma } from '../../../prisma/generated/client'
import { workOf } from '../../coursework/work/work-of'

const RECENT_ANSWERS = 5

export interface Marking {
  student: { id: string; name: string }
  state: MarkingState
  /** The newest first: the last few, the last that was on time, and the one that is marked. */
  answers: AnswerView[]
  /** For `saveReview`. */
  seenId: string | null
  /** How many other students wait, and the id of the next of them by name. */
  waiting: number
  next: string | null
}

async function answersToOffer(ctx: Context, work: Prisma.WorkWhereInput, terms: Terms): Promise<AnswerView[]> {
  const where = { kind: 'text', work } as const
  const orderBy = { sequence: 'desc' } as const
  const all = await ctx.db.submission.findMany({ where, orderBy, select: { id: true, receivedAt: true } })
  const onTime = all.filter(({ receivedAt }) => terms.daysLate(receivedAt) === 0).slice(0, 1)
  const ids = [...all.slice(0, RECENT_ANSWERS), ...onTime].map(({ id }) => id)
  const offered = await ctx.db.submission.findMany({
    where: { ...where, OR: [{ id: { in: ids } }, { reviews: { some: {} } }] },
    select: answerColumns,
    orderBy,
  })
  return offered.map((answer) => answerView(answer, terms))
}

/** What a marker needs of one student beside `getFeedback`. */
export async function getMarking(ctx: Context, actor: Actor, ref: WorkRef): Promise<Marking> {
  const { access, assignment, item } = await findItem(ctx, actor, ref, 'assistant')
  const student = await findStudent(ctx, access, ref.userId)
  const place = { course: access.course, assignment, item }
  // Before the work itself, so that nothing counts as seen that arrived while it was read.
  const seenId = (await workToMark(ctx, place, [student.id])).get(student.id) ?? null
  const terms = await termsFor(ctx, access, assignment, student.id)
  const answers = await answersToOffer(ctx, workOf(item.id, student.id), terms)

  const ids = (await visibleStudents(ctx, access)).map(({ id }) => id)
  const position = ids.indexOf(student.id)
  const others = [...ids.slice(position + 1), ...ids.slice(0, Math.max(0, position))]
  const [state, ...states] = await markingStates(ctx, place, [student.id, ...others])
  const waiting = others.filter((_, index) => needsMarking(states[index]))
  return { student, state, answers, seenId, waiting: waiting.length, next: waiting.at(0) ?? null }
}
