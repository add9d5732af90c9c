import type { Review } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { addPoints, rubricOf, type Criterion } from '../assignments/rubric'

const marksOf = ({ marksJson }: Review): [string, number][] => Object.entries(JSON.parse(marksJson))

/** On today's rubric: a review also keeps the marks of criteria that were removed. */
function totalOf(review: Review, rubric: Criterion[]): number {
  const marks = new Map(marksOf(review))
  return addPoints(rubric.map(({ id, points }) => Math.min(marks.get(id) ?? 0, points)))
}

/** Of two sets of marks the higher stays. Returns the other. */
async function moveReview(
  { db }: Context,
  fromWorkId: string,
  workId: string,
  rubric: Criterion[],
): Promise<Review | null> {
  const moved = await db.review.findUnique({ where: { workId: fromWorkId } })
  if (!moved) return null
  const own = await db.review.findUnique({ where: { workId } })
  const [stays, yields] = own && totalOf(own, rubric) >= totalOf(moved, rubric) ? [own, moved] : [moved, own]
  if (yields) await db.review.delete({ where: { workId: yields.workId } })
  // So that a marker's open page cannot save over marks that it never showed.
  const revision = Math.max(moved.revision, own?.revision ?? 0) + 1
  await db.review.update({ where: { workId: stays.workId }, data: { workId, revision } })
  return yields
}

/** The lower of two sets of marks, for the audit log. */
export type MarksSetAside = { points: string; remark: string }

/** Makes one work of two on the same item. Each submission keeps its seed, and so its cases in a regrade. */
export async function joinWorks(
  ctx: Context,
  from: { id: string; itemId: string },
  workId: string,
): Promise<MarksSetAside | null> {
  const { db } = ctx
  const children = { where: { workId: from.id }, data: { workId } }
  await db.submission.updateMany(children)
  await db.regradeRequest.updateMany(children)
  const item = await db.assignmentItem.findUniqueOrThrow({ where: { id: from.itemId } })
  const lower = await moveReview(ctx, from.id, workId, rubricOf(item))
  await db.work.delete({ where: { id: from.id } })
  if (!lower) return null
  const points = marksOf(lower).map(([criterion, points]) => `${criterion}: ${points}`)
  return { points: points.join(', '), remark: lower.remark }
}
