import type { Context } from '../../base/context'
import { pageOf, type ListQuery, type Paged } from '../../base/paging'
import { byName, matchesSearch } from '../../base/text'
import type { Actor } from '../../people/access'
import { findMembers, type Member } from '../../people/courses/list-members'
import { findAssignment, type AssignmentRef, type FoundAssignment } from '../assignments/find-assignment'
import { loadTeamIds } from '../work/team-ids'
import { loadOwners } from './load-owners'

const NAMES_SHOWN = 60

export interface ListedTeam {
  id: string
  members: string[]
  hasWork: boolean
}

async function teamsOf(ctx: Context, { assignment }: FoundAssignment, userIds: string[]): Promise<ListedTeam[]> {
  const teamIds = await loadTeamIds(ctx, assignment)
  const owners = await loadOwners(
    ctx,
    assignment.id,
    userIds.filter((userId) => teamIds.has(userId)),
  )
  return owners.flatMap(({ teamId, memberIds, hasWork }) => (teamId ? { id: teamId, members: memberIds, hasWork } : []))
}

/** A student gets their own team. An assistant who is limited to sections gets no member of another. */
export async function listTeams(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<ListedTeam[]> {
  const found = await findAssignment(ctx, actor, ref)
  if (!found.access.isStaff) return teamsOf(ctx, found, [actor.id])
  const visible = new Set((await findMembers(ctx, found.access, {})).map(({ id }) => id))
  const teams = await teamsOf(ctx, found, [...visible])
  return teams.map((team) => ({ ...team, members: team.members.filter((userId) => visible.has(userId)) }))
}

export interface TeamRow {
  id: string
  /** By name. */
  members: Member[]
  /** How many more it has in sections that the actor does not see. */
  unseen: number
  hasWork: boolean
}

export interface TeamsPage extends Paged<TeamRow> {
  title: string
  teamSize: number
  mayChange: boolean
  /** Whatever is searched for. */
  teamCount: number
  /** The current students, by name. */
  students: (Member & { hasTeam: boolean })[]
  /** `names` are the first few that match the search. */
  withoutTeam: { count: number; names: string[] }
  /** The course's other assignments that have teams. */
  others: { slug: string; title: string }[]
}

export async function getTeamsPage(ctx: Context, actor: Actor, input: AssignmentRef & ListQuery): Promise<TeamsPage> {
  const found = await findAssignment(ctx, actor, input, 'assistant')
  const { access, assignment } = found
  const visible = new Map((await findMembers(ctx, access, {})).map((member) => [member.id, member]))
  const teams = (await teamsOf(ctx, found, [...visible.keys()])).map((team): TeamRow => {
    const members = team.members.flatMap((userId) => visible.get(userId) ?? []).sort((a, b) => byName(a.name, b.name))
    return { ...team, members, unseen: team.members.length - members.length }
  })
  const inTeams = new Set(teams.flatMap(({ members }) => members))
  const students = [...visible.values()].filter(({ role, dropped }) => role === 'student' && !dropped)
  const alone = students.filter((student) => !inTeams.has(student))
  const matches = (member: Member): boolean => matchesSearch(member, input.search ?? '')
  const matching = teams
    .filter(({ members }) => members.some(matches))
    .sort((a, b) => byName(a.members[0].name, b.members[0].name))
  return {
    ...pageOf(matching, input.page),
    title: assignment.title,
    teamSize: assignment.teamSize,
    mayChange: access.role === 'instructor' && !access.course.archivedAt && assignment.teamSize > 1,
    teamCount: teams.length,
    students: students.map((student) => ({ ...student, hasTeam: inTeams.has(student) })),
    withoutTeam: {
      count: alone.length,
      names: alone
        .filter(matches)
        .slice(0, NAMES_SHOWN)
        .map(({ name }) => name),
    },
    others: await ctx.db.assignment.findMany({
      where: { courseId: access.course.id, id: { not: assignment.id }, teams: { some: {} } },
      select: { slug: true, title: true },
      orderBy: { id: 'desc' },
    }),
  }
}
