// What instructors do with teams. Each of these may move work, so its caller runs it inside a preview.
import { createHash } from 'node:crypto'
import { z } from 'zod'
import type { Context } from '../../base/context'
import { AppError, invalidField, notFound } from '../../base/errors'
import { isId, parseInput } from '../../base/input'
import type { Actor } from '../../people/access'
import { visibleStudents, type Member } from '../../people/courses/list-members'
import { findAssignment, type AssignmentRef, type FoundAssignment } from '../assignments/find-assignment'
import { loadTeamIds } from '../work/team-ids'
import { auditRegrouping } from './audit-regrouping'
import { findAndLockTeams, teamFull } from './find-teams'
import type { ListedTeam } from './list-teams'
import { currentStudents, loadOwners } from './load-owners'
import type { Regrouping } from './plan-groups'
import { regroup, type Regrouped } from './regroup'

/** `decide` sees the teams as they are, and nobody else changes them until its decision is stored. */
export function changeTeams(
  ctx: Context,
  actor: Actor,
  ref: AssignmentRef,
  decide: (found: FoundAssignment) => Promise<Regrouping>,
): Promise<Regrouped> {
  return ctx.transaction(async () => {
    const found = await findAndLockTeams(ctx, actor, ref, 'instructor')
    const { assignment } = found
    const { teams = [], alone } = await decide(found)
    const named = teams.flat()
    if (new Set(named).size < named.length) throw invalidField('members', 'sameStudent')
    if (!named.every(isId) || (await currentStudents(ctx, assignment, named)).size < named.length) {
      throw notFound('student in this course')
    }
    if (teams.some(({ length }) => length > assignment.teamSize)) throw teamFull(assignment.teamSize)
    const regrouped = await regroup(ctx, assignment, { teams, alone })
    await auditRegrouping(ctx, found, regrouped)
    return regrouped
  })
}

export const newTeam = z.object({
  members: z.array(z.guid().toLowerCase()).min(1).max(1000).describe('The ids of students of the course'),
  move: z.boolean().optional().describe('Lets it take members out of the teams that they are in'),
})

/** Making the same team again changes nothing. */
export function makeTeam(
  ctx: Context,
  actor: Actor,
  input: AssignmentRef & z.input<typeof newTeam>,
): Promise<ListedTeam> {
  const { members, move } = parseInput(newTeam, input)
  async function decide({ assignment }: FoundAssignment): Promise<Regrouping> {
    const [team, other] = (await loadOwners(ctx, assignment.id, members)).filter(({ teamId }) => teamId !== null)
    const present = [...(await currentStudents(ctx, assignment, team?.memberIds ?? []))]
    const isSame = !other && present.length === members.length && present.every((id) => members.includes(id))
    if (team && !isSame && !move) {
      throw new AppError('already-in-team', 'One of them is already in a team. Send `move: true` to change that.')
    }
    return { teams: [members] }
  }
  return ctx.transaction(async () => {
    await changeTeams(ctx, actor, input, decide)
    const { assignment } = await findAssignment(ctx, actor, input)
    const [{ teamId, memberIds, hasWork }] = await loadOwners(ctx, assignment.id, members)
    return { id: teamId!, members: memberIds, hasWork }
  })
}

/** Puts a student into the team of `withId`, or makes one of the two. */
export function putTogether(
  ctx: Context,
  actor: Actor,
  input: AssignmentRef & { userId: string; withId: string },
): Promise<Regrouped> {
  const { userId, withId } = input
  return changeTeams(ctx, actor, input, async ({ assignment }) => {
    if (userId === withId) throw invalidField('withId', 'sameStudent')
    if (!isId(withId)) throw notFound('student')
    const [{ memberIds }] = await loadOwners(ctx, assignment.id, [withId])
    return { teams: [[...new Set([withId, ...(await currentStudents(ctx, assignment, memberIds)), userId])]] }
  })
}

/** `teamId` is the team that the actor saw them in. */
export function takeOut(
  ctx: Context,
  actor: Actor,
  input: AssignmentRef & { teamId: string; userId: string },
): Promise<Regrouped> {
  return changeTeams(ctx, actor, input, async ({ assignment }) => {
    const teamIds = await loadTeamIds(ctx, assignment)
    if (teamIds.get(input.userId) !== input.teamId) throw notFound('member of this team')
    return { alone: [input.userId] }
  })
}

/** One team, or without `teamId` all. A team's work stays with the member who sent most of it. */
export function dissolveTeams(
  ctx: Context,
  actor: Actor,
  input: AssignmentRef & { teamId?: string },
): Promise<Regrouped> {
  const { teamId } = input
  return changeTeams(ctx, actor, input, async ({ assignment }) => {
    const members = [...(await loadTeamIds(ctx, assignment))].filter(([, id]) => teamId === undefined || id === teamId)
    if (teamId !== undefined && members.length === 0) throw notFound('team')
    const counts = await ctx.db.submission.groupBy({
      by: ['userId'],
      where: { item: { assignmentId: assignment.id }, work: { teamId: teamId ?? { not: null } } },
      _count: true,
    })
    const sent = new Map(counts.map(({ userId, _count }) => [userId, _count]))
    const userIds = members.map(([userId]) => userId).sort()
    return { alone: userIds.sort((a, b) => (sent.get(b) ?? 0) - (sent.get(a) ?? 0)) }
  })
}

/** As few teams as will do, of sizes that differ by at most one. Someone who is left over works alone. */
export function dealTeams(userIds: string[], teamSize: number): string[][] {
  const count = Math.ceil(userIds.length / teamSize)
  const teams = Array.from({ length: count }, (): string[] => [])
  for (const [place, userId] of userIds.entries()) teams[place % count].push(userId)
  return teams.filter(({ length }) => length > 1)
}

/**
 * Makes teams of those who have none and are not excused. The same `luck` deals the same teams, so that what is
 * confirmed is what the preview showed.
 */
export function drawTeams(
  ctx: Context,
  actor: Actor,
  input: AssignmentRef & { luck: string; withinSections?: boolean },
): Promise<Regrouped> {
  return changeTeams(ctx, actor, input, async ({ access, assignment }) => {
    const teamIds = await loadTeamIds(ctx, assignment)
    const excusals = await ctx.db.excusal.findMany({ where: { assignmentId: assignment.id } })
    const excused = new Set(excusals.map(({ userId }) => userId))
    const free = (await visibleStudents(ctx, access)).filter(({ id }) => !teamIds.has(id) && !excused.has(id))
    const lotOf = ({ id }: Member): string => createHash('sha256').update(`${input.luck} ${id}`).digest('hex')
    const lots = free.map((student) => ({ student, lot: lotOf(student) })).sort((a, b) => (a.lot < b.lot ? -1 : 1))
    const pools = new Map<string | null, string[]>()
    for (const { student } of lots) {
      const pool = input.withinSections ? student.section : null
      if (!pools.has(pool)) pools.set(pool, [])
      pools.get(pool)!.push(student.id)
    }
    return { teams: [...pools.values()].flatMap((pool) => dealTeams(pool, assignment.teamSize)) }
  })
}

/** Makes the teams that the assignment `from` has now. Later changes to either leave the other alone. */
export function copyTeams(ctx: Context, actor: Actor, input: AssignmentRef & { from: string }): Promise<Regrouped> {
  return changeTeams(ctx, actor, input, async ({ assignment }) => {
    const original = await findAssignment(ctx, actor, { course: input.course, assignment: input.from }, 'instructor')
    const userIds = [...(await loadTeamIds(ctx, original.assignment)).keys()]
    const current = await currentStudents(ctx, assignment, userIds)
    const owners = await loadOwners(ctx, original.assignment.id, userIds)
    const teams = owners.map(({ memberIds }) => memberIds.filter((userId) => current.has(userId)))
    return { teams: teams.filter(({ length }) => length > 1) }
  })
}
