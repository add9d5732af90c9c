import type { Assignment } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { WITH_CONTENT } from '../../people/accounts/confinement'
import type { Owner } from './plan-groups'

/** The teams of these people, each once, and those of them who have none. */
export async function loadOwners(ctx: Context, assignmentId: string, userIds: string[]): Promise<Owner[]> {
  const teams = await ctx.db.$queryRaw<{ teamId: string; seedId: string; memberIds: string[] }[]>`
    select "teamId", "seedId", array_agg("userId"::text order by "userId") as "memberIds"
    from "TeamMember" join "Team" team on team.id = "teamId" where team."assignmentId" = ${assignmentId}::uuid
    group by "teamId", "seedId" having bool_or("userId" = any(${userIds}::uuid[])) order by "teamId"`
  const inTeams = new Set(teams.flatMap(({ memberIds }) => memberIds))
  const singles = userIds.filter((userId) => !inTeams.has(userId))
  const owned = [{ ownerId: { in: singles } }, { teamId: { in: teams.map(({ teamId }) => teamId) } }]
  const works = await ctx.db.work.findMany({ where: { item: { assignmentId }, AND: [{ OR: owned }, WITH_CONTENT] } })
  const working = new Set(works.map(({ ownerId, teamId }) => ownerId ?? teamId))
  return [
    ...teams.map((team) => ({ ...team, hasWork: working.has(team.teamId) })),
    ...singles.map((userId) => ({ teamId: null, seedId: userId, memberIds: [userId], hasWork: working.has(userId) })),
  ]
}

/** Those of these people who are students of the course, and not dropped. Only they take up a place in a team. */
export async function currentStudents(
  ctx: Context,
  { courseId }: Pick<Assignment, 'courseId'>,
  userIds: string[],
): Promise<Set<string>> {
  const rows = await ctx.db.$queryRaw<{ userId: string }[]>`
    select "userId" from "Enrolment" where "courseId" = ${courseId}::uuid
      and role = 'student' and "droppedAt" is null and "userId" = any(${userIds}::uuid[])`
  return new Set(rows.map(({ userId }) => userId))
}
