// A team has one set of deadlines and limits. So its members have one score, and held feedback and solutions reach none
// of them while another can still hand in.
import type { Assignment } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { list } from '../../base/database/list'
import type { Allowance } from './terms'

export interface Teammates {
  assignmentId: string
  userId: string
  seedId: string
  /** With the user, and with dropped members: dropping one must not make the others' work late. */
  memberIds: string[]
}

/** A row for each of the users' teams. No query is made for assignments without teams. */
export async function loadTeammates(ctx: Context, assignments: Assignment[], userIds: string[]): Promise<Teammates[]> {
  const ids = assignments.filter(({ teamSize }) => teamSize > 1).map(({ id }) => id)
  if (ids.length === 0) return []
  return ctx.db.$queryRaw`
    select own."assignmentId", own."userId", "seedId", array_agg(mate."userId"::text order by mate."userId") as "memberIds"
    from "TeamMember" own join "TeamMember" mate using ("teamId") join "Team" team on team.id = "teamId"
    where own."assignmentId" = any(${list(ctx, ids)}::uuid[]) and own."userId" = any(${list(ctx, userIds)}::uuid[])
    group by 1, 2, 3`
}

export function latest(times: (Date | null)[]): Date | null {
  return times.reduce((last, time) => (!time || (last && last > time) ? last : time), null)
}

/**
 * The latest deadline and the most extra attempts of any member hold. Late days add up, as far as the assignment allows
 * them. The opening time and an excusal stay the member's own.
 */
export function teamAllowance(own: Allowance, members: Allowance[], { maxLateDays }: Assignment): Allowance {
  const days = members.map(({ lateDays }) => lateDays)
  const together = days.reduce((sum, spent) => sum + spent, 0)
  return {
    ...own,
    dueAt: latest(members.map(({ dueAt }) => dueAt)),
    closesAt: latest(members.map(({ closesAt }) => closesAt)),
    extraAttempts: Math.max(...members.map(({ extraAttempts }) => extraAttempts)),
    lateDays: Math.max(...days, Math.min(together, maxLateDays)),
  }
}
