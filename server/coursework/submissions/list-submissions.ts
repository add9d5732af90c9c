import { maySeeWorkOf, type Actor } from '../../people/access'
import { findItem, type ExerciseRef } from '../assignments/find-assignment'
import { termsFor } from '../assignments/load-terms'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'
import { placesInQueue } from '../grading/grading-jobs'
import { submissionSummary, type SubmissionSummary } from './submission-summary'
import { workOf } from '../work/work-of'
import { namesInCourse } from '../teams/names'

/** The actor's or their team's submissions to an exercise, or for staff those of `userId`. The latest first. */
export async function listSubmissions(
  ctx: Context,
  actor: Actor,
  { userId = actor.id, ...ref }: ExerciseRef & { userId?: string },
): Promise<SubmissionSummary[]> {
  const { access, assignment, item, terms, held } = await findItem(ctx, actor, ref)
  if (!isId(userId) || !(await maySeeWorkOf(ctx, access, userId))) throw notFound('student')
  const rows = await ctx.db.submission.findMany({
    where: { kind: 'code', work: workOf(item.id, userId, assignment.teamSize) },
    orderBy: { sequence: 'desc' },
  })
  const authors = userId === actor.id ? terms : await termsFor(ctx, access, assignment, userId)
  const places = await placesInQueue(ctx, rows)
  const summaries = rows.map((row) => submissionSummary(row, authors, held, places.get(row.id)))
  if (assignment.teamSize === 1 && rows.every((row) => row.userId === userId)) return summaries
  const names = await namesInCourse(
    ctx,
    access.course.id,
    rows.map((row) => row.userId),
  )
  return summaries.map((summary, index) => ({ ...summary, sender: names.get(rows[index].userId) ?? null }))
}
