import type { Actor } from '../../people/access'
import { findItem } from '../../coursework/assignments/find-assignment'
import { termsFor } from '../../coursework/assignments/load-terms'
import type { Terms } from '../../coursework/assignments/terms'
import type { Context } from '../../base/context'
import { findStudent } from '../../people/courses/find-student'
import { loadRemarks, type SavedRemark } from './saved-remarks'
import { shownStudent, teamsToMark, userIdBehind } from './stand-ins'
import { answerColumns, namedAnswers, answerView, type AnswerView } from '../../coursework/submissions/answers'
import { markingStates, needsMarking, workToMark, type MarkingState } from './marking-states'
import type { WorkRef } from './student-work'
import type { Assignment, Prisma } from '../../../prisma/generated/client'
import { workOf } from '../../coursework/work/work-of'

const RECENT_ANSWERS = 5

export interface Marking {
  /** With `namesHidden`, this and every other student here is a stand-in. */
  student: { id: string; name: string }
  /** The members of their team whom the actor may see. Empty for someone who works alone. */
  team: { id: string; name: string }[]
  namesHidden: boolean
  /** Whether the item is a question that has the student's own numbers. */
  hasVariant: boolean
  state: MarkingState
  /** The newest first: the last few, the last that was on time, and those that are marked or have comments. */
  answers: AnswerView[]
  /** For `saveReview`. */
  seenId: string | null
  /** How many other students wait, and the id of the next of them in the list. */
  waiting: number
  next: string | null
  /** Their neighbours in the list, marked or not. Those with nothing to mark are passed over, unless all are such. */
  neighbours: { before: string | null; after: string | null }
  remarks: SavedRemark[]
}

async function answersToOffer(
  ctx: Context,
  assignment: Assignment,
  work: Prisma.WorkWhereInput,
  terms: Terms,
): Promise<AnswerView[]> {
  const where = { kind: 'text', work } as const
  const orderBy = { sequence: 'desc' } as const
  const all = await ctx.db.submission.findMany({ where, orderBy, select: { id: true, receivedAt: true } })
  const onTime = all.filter(({ receivedAt }) => terms.daysLate(receivedAt) === 0).slice(0, 1)
  const ids = [...all.slice(0, RECENT_ANSWERS), ...onTime].map(({ id }) => id)
  const offered = await ctx.db.submission.findMany({
    where: { ...where, OR: [{ id: { in: ids } }, { reviews: { some: {} } }, { comments: { some: {} } }] },
    select: answerColumns,
    orderBy,
  })
  if (assignment.hideNames) return offered.map((answer) => answerView(answer, terms))
  return namedAnswers(ctx, assignment, offered, terms)
}

/** What a marker needs of one student beside `getFeedback`. */
export async function getMarking(ctx: Context, actor: Actor, ref: WorkRef): Promise<Marking> {
  const { access, assignment, item } = await findItem(ctx, actor, ref, 'assistant')
  const student = await findStudent(ctx, access, userIdBehind(ctx, assignment, ref.userId))
  const place = { course: access.course, assignment, item }
  // Before the work itself, so that nothing counts as seen that arrived while it was read.
  const seenId = (await workToMark(ctx, place, [student.id])).get(student.id) ?? null
  const terms = await termsFor(ctx, access, assignment, student.id)
  const answers = await answersToOffer(ctx, assignment, workOf(item.id, student.id), terms)

  const teams = await teamsToMark(ctx, access, assignment)
  const [state, ...states] = await markingStates(ctx, place, [student.id, ...teams.map(([first]) => first.userId)])
  const list = teams.map(([first], index) => ({ id: first.shown.id, state: states[index] }))
  const position = teams.findIndex((team) => team.some(({ userId }) => userId === student.id))
  const members = teams[position] ?? []
  const [before, after] = [list.slice(0, Math.max(0, position)), list.slice(position + 1)]
  const waiting = [...after, ...before].filter((other) => needsMarking(other.state))
  const nothingToMark = states.every((other) => other === 'nothing')
  const isStop = (other: { state: MarkingState }): boolean => nothingToMark || other.state !== 'nothing'
  return {
    student: shownStudent(ctx, assignment, student),
    team: members.length > 1 ? members.map(({ shown: { id, name } }) => ({ id, name })) : [],
    namesHidden: assignment.hideNames,
    hasVariant: item.kind === 'question' && !assignment.practice,
    state,
    answers,
    seenId,
    waiting: waiting.length,
    next: waiting.at(0)?.id ?? null,
    neighbours: { before: before.findLast(isStop)?.id ?? null, after: after.find(isStop)?.id ?? null },
    remarks: await loadRemarks(ctx, item.id),
  }
}
