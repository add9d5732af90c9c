import { z } from 'zod'
import type { Actor } from '../../people/access'
import { findAssignment, type AssignmentRef } from '../assignments/find-assignment'
import { loadTerms } from '../assignments/load-terms'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { parseInput } from '../../base/input'
import { submissionSummary, type SubmissionSummary } from './submission-summary'
import { visibleWorks, worksOf } from '../../people/whose-work'

export const submissionFilter = z.object({
  exercise: z.string().optional(),
  userId: z.guid().optional(),
  after: z.coerce.number().pipe(z.int32().min(0)).default(0),
  limit: z.coerce.number().pipe(z.int().min(1).max(1000)).default(200),
})

export interface SubmissionPage {
  submissions: (SubmissionSummary & { userId: string | null; teamId: string | null; exercise: string })[]
  next: number | null
}

/** An assignment's submissions in their order: a student's own and their team's, or for staff those of the people whom they see. */
export async function pageOfSubmissions(
  ctx: Context,
  actor: Actor,
  input: AssignmentRef & z.input<typeof submissionFilter>,
): Promise<SubmissionPage> {
  const { access, assignment, held, sealed } = await findAssignment(ctx, actor, input)
  const { exercise, userId, after, limit } = parseInput(submissionFilter, input)
  const items = sealed ? [] : assignment.items.filter((item) => !exercise || item.exercise === exercise)
  if (exercise && items.length === 0) throw notFound('exercise in this assignment (ids look like pack/exercise)')
  const exercises = new Map(items.map((item) => [item.id, item.exercise]))
  const visible = access.isStaff ? { OR: [{ ownerId: actor.id }, visibleWorks(access)] } : worksOf(actor.id)
  const rows = await ctx.db.submission.findMany({
    where: {
      kind: 'code',
      itemId: { in: [...exercises.keys()] },
      sequence: { gt: after },
      work: { AND: [visible, userId ? worksOf(userId) : {}] },
    },
    include: { work: { select: { ownerId: true, teamId: true } } },
    orderBy: { sequence: 'asc' },
    take: limit + 1,
  })
  const page = rows.slice(0, limit)
  // The members of a team have the same deadlines, so any one stands for all.
  const teamIds = page.flatMap(({ work }) => work.teamId ?? [])
  const members = teamIds.length > 0 ? await ctx.db.teamMember.findMany({ where: { teamId: { in: teamIds } } }) : []
  const memberOf = new Map(members.map((member) => [member.teamId, member.userId]))
  const owners = page.map(({ work }) => work.ownerId ?? memberOf.get(work.teamId!) ?? actor.id)
  const terms = await loadTerms(ctx, access.course, assignment, owners)
  return {
    submissions: page.map((row, index) => ({
      ...submissionSummary(row, terms[index], held),
      userId: row.userId,
      teamId: row.work.teamId,
      exercise: exercises.get(row.itemId)!,
    })),
    next: rows.length > limit ? page[limit - 1].sequence : null,
  }
}
