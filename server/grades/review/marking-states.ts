import type { AssignmentItem, Course } from '../../../prisma/generated/client'
import type { AssignmentWithItems } from '../../coursework/assignments/find-assignment'
import { rubricOf } from '../../coursework/assignments/rubric'
import { isOnPaper } from '../../coursework/assignments/written-item'
import type { Context } from '../../base/context'
import { loadScores } from '../scores/load-scores'
import type { ExactItemScore, WrittenAnswer } from '../scores/score'
import { loadTeamIds } from '../../coursework/work/team-ids'

/** `changed` is marked, with newer work since. `nothing` has neither work to mark nor marks. */
export type MarkingState = 'unmarked' | 'changed' | 'marked' | 'nothing'

export function needsMarking(state: MarkingState): boolean {
  return state === 'unmarked' || state === 'changed'
}

interface Place {
  course: Course
  assignment: AssignmentWithItems
  item: AssignmentItem
}

/** The newest answer to a question, or else the submission that counts. */
export function submissionToMark(item: AssignmentItem, { answer, counted }: ExactItemScore): WrittenAnswer | null {
  return item.question ? answer : counted
}

/** The id of what there is to mark, by user. */
export async function workToMark(ctx: Context, place: Place, userIds: string[]): Promise<Map<string, string>> {
  const { course, assignment, item } = place
  if (rubricOf(item).length === 0) return new Map()
  const scores = await loadScores(ctx, course, { ...assignment, items: [item] }, userIds)
  const toMark = new Map<string, string>()
  for (const [index, userId] of userIds.entries()) {
    const submission = submissionToMark(item, scores[index].items[0])
    if (submission) toMark.set(userId, submission.id)
  }
  return toMark
}

/** Paper is not handed in here. It waits for everyone who has no points, once it is due or its marking has begun. */
async function awaitedOnPaper(ctx: Context, place: Place, userIds: string[], begun: boolean): Promise<Set<string>> {
  const { course, assignment, item } = place
  if (!isOnPaper(item)) return new Set()
  const scores = await loadScores(ctx, course, { ...assignment, items: [item] }, userIds)
  const waits = ({ terms, items: [{ override }] }: (typeof scores)[number]): boolean => {
    const dueAt = terms.dueAt ?? terms.closesAt
    return !terms.excused && !override && (begun || (dueAt !== null && dueAt < ctx.now()))
  }
  return new Set(userIds.filter((_, index) => waits(scores[index])))
}

/** In the users' order. */
export async function markingStates(ctx: Context, place: Place, userIds: string[]): Promise<MarkingState[]> {
  const rubric = rubricOf(place.item)
  if (rubric.length === 0) return userIds.map(() => 'nothing')
  const work = await workToMark(ctx, place, userIds)
  const rows = await ctx.db.review.findMany({
    where: { work: { itemId: place.item.id } },
    include: { work: { select: { ownerId: true, teamId: true } } },
    omit: { remark: true },
  })
  const reviews = new Map(rows.map((review) => [review.work.ownerId ?? review.work.teamId, review]))
  const teamIds = await loadTeamIds(ctx, place.assignment)
  const onPaper = await awaitedOnPaper(ctx, place, userIds, rows.length > 0)
  return userIds.map((userId) => {
    const review = reviews.get(teamIds.get(userId) ?? userId)
    if (!review) return work.has(userId) || onPaper.has(userId) ? 'unmarked' : 'nothing'
    if (work.has(userId) && work.get(userId) !== (review.seenId ?? review.answerId)) return 'changed'
    // A criterion that was added later would otherwise count as zero, unnoticed.
    const marks = JSON.parse(review.marksJson)
    return rubric.every(({ id }) => Object.hasOwn(marks, id)) ? 'marked' : 'unmarked'
  })
}
