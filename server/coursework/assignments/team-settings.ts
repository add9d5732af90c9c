import type { Assignment } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { invalidField } from '../../base/errors'

export const MAX_TEAM_SIZE = 20

/** Until the transaction ends, nobody else changes this assignment's teams or its works: `lockWork` waits. */
export async function lockTeams(ctx: Context, assignmentId: string): Promise<void> {
  await ctx.db.$executeRaw`select from "Assignment" where id = ${assignmentId}::uuid for no key update`
}

/** A dropped member takes up no place. But without teams they could not keep the work, so for a size of 1 they count. */
async function hasLargerTeam(ctx: Context, { id, courseId, teamSize }: Assignment): Promise<boolean> {
  const larger = await ctx.db.$queryRaw<unknown[]>`
    select 1 from "TeamMember" member
    left join "Enrolment" e on e."courseId" = ${courseId}::uuid and e."userId" = member."userId"
    where "assignmentId" = ${id}::uuid and (${teamSize}::int = 1 or e.role = 'student' and e."droppedAt" is null)
    group by "teamId" having count(*) > ${teamSize}::int limit 1`
  return larger.length > 0
}

/**
 * Call it in the transaction that has changed the assignment's row. It splits no team, since only a person can say who
 * keeps the work.
 */
export async function fitTeams(ctx: Context, old: Assignment, assignment: Assignment): Promise<void> {
  const { id: assignmentId, teamSize, studentsFormTeams, timeLimitMinutes } = assignment
  if (teamSize === 1 && old.teamSize === 1) return
  requireTeamsOrClock(teamSize, timeLimitMinutes)
  if (teamSize < old.teamSize && (await hasLargerTeam(ctx, assignment))) throw invalidField('teamSize', 'teamsTooLarge')
  if (teamSize === 1 || !studentsFormTeams) await ctx.db.teamInvitation.deleteMany({ where: { assignmentId } })
  if (teamSize > 1) return
  await ctx.db.$executeRaw`
    update "Work" work set "ownerId" = member."userId", "teamId" = null from "TeamMember" member
    where member."teamId" = work."teamId" and member."assignmentId" = ${assignmentId}::uuid`
  await ctx.db.team.deleteMany({ where: { assignmentId } })
}

/** Each student has a clock of their own, and one who has started would show the exam to those who have not. */
export function requireTeamsOrClock(teamSize: number = 1, timeLimitMinutes: number | null = null): void {
  if (teamSize > 1 && timeLimitMinutes !== null) throw invalidField('teamSize', 'noTeamsInExam')
}
