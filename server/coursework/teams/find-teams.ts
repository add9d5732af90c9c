import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { requireUnarchived, type Actor, type Role } from '../../people/access'
import { findAssignment, type AssignmentRef, type FoundAssignment } from '../assignments/find-assignment'
import { lockTeams } from '../assignments/team-settings'

/** The door to changing an assignment's teams. Call it in a transaction. The assignment is as it is under the lock. */
export async function findAndLockTeams(
  ctx: Context,
  actor: Actor,
  ref: AssignmentRef,
  least: Role,
): Promise<FoundAssignment> {
  await lockTeams(ctx, (await findAssignment(ctx, actor, ref, least)).assignment.id)
  const found = await findAssignment(ctx, actor, ref, least)
  requireUnarchived(found.access.course)
  if (found.assignment.teamSize === 1) {
    throw new AppError('no-teams', 'This assignment is not done in teams. Give it a `teamSize` above 1 first.')
  }
  return found
}

export function teamFull(teamSize: number): AppError {
  return new AppError('team-full', `A team of this assignment has at most ${teamSize} members.`)
}
