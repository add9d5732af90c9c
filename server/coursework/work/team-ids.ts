import type { Assignment } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import type { Member } from '../../people/courses/list-members'

/** The id of each member's team, by the member's id. No query is made for an assignment without teams. */
export async function loadTeamIds(
  ctx: Context,
  { id, teamSize }: Pick<Assignment, 'id' | 'teamSize'>,
): Promise<Map<string, string>> {
  const members = teamSize > 1 ? await ctx.db.teamMember.findMany({ where: { assignmentId: id } }) : []
  return new Map(members.map(({ userId, teamId }) => [userId, teamId]))
}

/** A list for each team and for each person without one, in the order of their first members. */
export function groupByTeam<Person>(
  people: Person[],
  teamIds: Map<string, string>,
  idOf: (person: Person) => string,
): Person[][] {
  const groups = new Map<string, Person[]>()
  for (const person of people) {
    const ownerId = teamIds.get(idOf(person)) ?? idOf(person)
    if (!groups.has(ownerId)) groups.set(ownerId, [])
    groups.get(ownerId)!.push(person)
  }
  return [...groups.values()]
}

/** A team as one row of a list of students. It has its first member's id, which leads to the team's work. */
export function asOneRow(members: Member[]): Member {
  if (members.length === 1) return members[0]
  const sections = new Set(members.flatMap(({ section }) => section ?? []))
  const name = members.map((member) => member.name).join(', ')
  return { ...members[0], name, section: [...sections].join(', ') || null, email: null, login: null, studentId: null }
}
