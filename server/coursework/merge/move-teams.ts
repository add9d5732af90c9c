import type { Context } from '../../base/context'
import { lockTeams } from '../assignments/team-settings'
import { teamLabel } from '../teams/audit-regrouping'
import { loadOwners } from '../teams/load-owners'
import { regroup } from '../teams/regroup'
import { inCourse, type Clash, type Move } from './move'

/**
 * The merged account is in the team that either was in, and brings along what the other did alone. Of two teams it keeps
 * the one that has work, or else its own. The other team keeps its work for its remaining members.
 */
export async function moveTeams(ctx: Context, { courseId, fromId, toId }: Move): Promise<Clash[]> {
  const assignments = await ctx.db.assignment.findMany({
    where: { courseId, teams: { some: { members: { some: { userId: { in: [fromId, toId] } } } } } },
    orderBy: { id: 'asc' },
  })
  const clashes: Clash[] = []
  for (const assignment of assignments) {
    await lockTeams(ctx, assignment.id)
    const teams = (await loadOwners(ctx, assignment.id, [fromId, toId])).filter(({ teamId }) => teamId !== null)
    const rank = ({ hasWork, memberIds }: (typeof teams)[number]): number =>
      (hasWork ? 2 : 0) + (memberIds.includes(toId) ? 1 : 0)
    const [kept, left] = teams.sort((a, b) => rank(b) - rank(a))
    if (!kept) continue
    const { setAside } = await regroup(ctx, assignment, { teams: [[...new Set([...kept.memberIds, toId, fromId])]] })
    await ctx.db.teamMember.deleteMany({ where: { assignmentId: assignment.id, userId: fromId } })

    const place = { assignment: assignment.slug }
    if (left) clashes.push({ kind: 'team', details: { ...place, team: teamLabel(left.teamId!) } })
    for (const { exercise, points, remark } of setAside) {
      clashes.push({ kind: 'marks', details: { ...place, exercise, points, remark } })
    }
  }
  return clashes
}

/** They are easily sent again, and one between the two accounts would mean nothing. */
export async function endInvitations({ db }: Context, move: Move): Promise<void> {
  const { fromId } = move
  await db.teamInvitation.deleteMany({ where: { ...inCourse(move), OR: [{ fromId }, { toId: fromId }] } })
}
