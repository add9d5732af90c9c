import { z } from 'zod'
import { requireUnarchived, type Actor } from '../../people/access'
import { lockUser } from '../../people/accounts/lock-user'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { parseInput } from '../../base/input'
import { assignmentRef, findAssignment, requireOpen, type AssignmentRef, type FoundAssignment } from './find-assignment'
import { phaseAt } from './terms'
import { worksOf } from '../../people/whose-work'
import { lockTeams } from './team-settings'
import { loadTeammates } from './team-terms'

export interface LateDays {
  /** On this assignment. */
  spent: number
  /** Which move the actor's deadline too. */
  spentByTeammates: number
  /** Of the course's budget. */
  left: number
  /** The range that `spent` may be set to. */
  least: number
  most: number
}

async function lastHandedIn(ctx: Context, { access, assignment }: FoundAssignment): Promise<Date | null> {
  const { _max } = await ctx.db.submission.aggregate({
    where: { work: worksOf(access.actor.id), item: { assignmentId: assignment.id } },
    _max: { receivedAt: true },
  })
  return _max.receivedAt
}

async function spentHere(ctx: Context, { access, assignment, terms }: FoundAssignment): Promise<[number, number]> {
  const [team] = await loadTeammates(ctx, [assignment], [access.actor.id])
  if (!team) return [terms.lateDays, 0]
  const uses = await ctx.db.lateDayUse.findMany({
    where: { assignmentId: assignment.id, userId: { in: team.memberIds } },
  })
  const own = uses.find(({ userId }) => userId === access.actor.id)?.days ?? 0
  return [own, uses.reduce((sum, { days }) => sum + days, 0) - own]
}

async function lateDaysOf(ctx: Context, found: FoundAssignment): Promise<LateDays> {
  const { access, assignment, terms } = found
  const { _sum } = await ctx.db.lateDayUse.aggregate({
    where: { userId: access.actor.id, assignment: { courseId: access.course.id } },
    _sum: { days: true },
  })
  const budget = access.course.lateDayBudget + (access.enrolment?.extraLateDays ?? 0)
  const left = Math.max(0, budget - (_sum.days ?? 0))
  const [spent, spentByTeammates] = await spentHere(ctx, found)
  const handedInAt = await lastHandedIn(ctx, found)
  const needed = handedInAt ? terms.daysLate(handedInAt, 0) : 0
  // Late days never move the close, so days beyond it would be wasted.
  const useful = !terms.dueAt ? 0 : terms.closesAt ? terms.daysLate(terms.closesAt, 0) : Infinity
  const room = Math.min(assignment.maxLateDays, useful) - spentByTeammates
  const most = phaseAt(terms, ctx.now()) === 'closed' ? 0 : Math.min(spent + left, room)
  const least = Math.min(spent, Math.max(0, needed - spentByTeammates))
  return { spent, spentByTeammates, left, least, most: Math.max(spent, most) }
}

/** Null where late days play no part. */
export async function getLateDays(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<LateDays | null> {
  const found = await findAssignment(ctx, actor, ref)
  const { access, assignment, terms } = found
  const offered = terms.lateDays > 0 || (assignment.maxLateDays > 0 && terms.dueAt !== null)
  return offered && !access.isStaff ? lateDaysOf(ctx, found) : null
}

const schema = assignmentRef.extend({
  days: z.int().min(0).max(365),
  /** The total that the page showed. From a stale one, spending a day never takes one back, nor the reverse. */
  shown: z.int().optional(),
})

/** Sets the total spent on this assignment, so that a repeated request spends nothing more. */
export function spendLateDays(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  const { days, shown, ...ref } = parseInput(schema, input)
  return ctx.transaction(async () => {
    await lockUser(ctx, actor.id)
    let found = await findAssignment(ctx, actor, ref)
    if (found.assignment.teamSize > 1) {
      // Teammates spend days and hand in too. The terms are read again once those have to wait.
      await lockTeams(ctx, found.assignment.id)
      found = await findAssignment(ctx, actor, ref)
    }
    const { access, assignment } = found
    if (access.isStaff) throw new AppError('forbidden', 'Only students have late days.')
    requireUnarchived(access.course)
    const { spent, least, most } = await lateDaysOf(ctx, found)
    const goesTheOtherWay = shown !== undefined && Math.sign(days - shown) !== Math.sign(days - spent)
    if (days === spent || goesTheOtherWay) return
    if (days > spent) requireOpen(found, ctx.now())
    if (days > most) throw new AppError('no-late-days', `You can spend at most ${most} late days here.`)
    if (days < least) throw new AppError('late-days-used', `Work that you handed in needs ${least} of these late days.`)

    const key = { assignmentId: assignment.id, userId: actor.id }
    await ctx.db.lateDayUse.upsert({ where: { assignmentId_userId: key }, create: { ...key, days }, update: { days } })
    await recordAudit(ctx, {
      action: 'late-days.set',
      courseId: access.course.id,
      actorId: actor.id,
      subjectId: actor.id,
      details: { assignment: assignment.slug, days: [spent, days] },
    })
  })
}
