import type { Assignment } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'

/** The id of each member's team, by the member's id. No query is made for an assignment without teams. */
export async function loadTeamIds(
  ctx: Context,
  { id, teamSize }: Pick<Assignment, 'id' | 'teamSize'>,
): Promise<Map<string, string>> {
  const members = teamSize > 1 ? await ctx.db.teamMember.findMany({ where: { assignmentId: id } }) : []
  return new Map(members.map(({ userId, teamId }) => [userId, teamId]))
}

/** Leaves the first of each team, and everyone who works alone. */
export function oneOfEachTeam<Person>(
  people: Person[],
  teamIds: Map<string, string>,
  idOf: (person: Person) => string,
): Person[] {
  const seen = new Set<string>()
  return people.filter((person) => {
    const ownerId = teamIds.get(idOf(person)) ?? idOf(person)
    if (seen.has(ownerId)) return false
    seen.add(ownerId)
    return true
  })
}
