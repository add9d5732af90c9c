import { createHash } from 'node:crypto'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { findAssignment, isQuestionItem, type AssignmentRef } from './find-assignment'
import { phaseAt } from './terms'
import { loadTeammates } from './team-terms'

/** Changes whenever an open page of this assignment is out of date: new terms, teammates, languages or questions, a close, a clarification. */
export async function getNewsStamp(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<string> {
  const { access, assignment, terms, held, sealed } = await findAssignment(ctx, actor, ref)
  const where = { courseId: assignment.courseId, assignmentId: assignment.id }
  const posts = sealed
    ? []
    : await ctx.db.announcement.findMany({ where, select: { id: true }, orderBy: { id: 'asc' } })
  // Other students' clocks are no news.
  const { heldUntil, ...own } = terms
  const state = JSON.stringify([
    own,
    assignment.languages,
    assignment.items.filter(isQuestionItem).map(({ id, packVersionId }) => [id, packVersionId]),
    assignment.showHints,
    assignment.allowTracing,
    held,
    phaseAt(terms, ctx.now()),
    posts,
    await loadTeammates(ctx, [assignment], [access.actor.id]),
  ])
  return createHash('sha256').update(state).digest('base64url')
}
