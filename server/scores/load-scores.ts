import type { Course } from '../../prisma/generated/client'
import type { AssignmentWithItems } from '../assignments/find-assignment'
import { termsOf } from '../assignments/terms'
import type { Context } from '../context'
import { scoreAssignment, type Attempt } from './score'

export type AssignmentScore = ReturnType<typeof scoreAssignment>

/** The scores of some users on one assignment, in the users' order. The caller has checked who may see them. */
export async function loadScores(
  ctx: Context,
  course: Course,
  assignment: AssignmentWithItems,
  userIds: string[],
): Promise<AssignmentScore[]> {
  const attempts = await ctx.db.$queryRaw<Attempt[]>`
    select id, "itemId", "userId", "receivedAt", verdict, points, "maxPoints", "failedCheck", "messageKey"
    from "Submission"
    where "itemId" = any(${assignment.items.map((item) => item.id)}::uuid[]) and "userId" = any(${userIds}::uuid[])
    order by sequence`
  const byUser = new Map(userIds.map((id): [string, Attempt[]] => [id, []]))
  for (const attempt of attempts) byUser.get(attempt.userId)!.push(attempt)
  const terms = termsOf(course, assignment)
  return userIds.map((id) => scoreAssignment(assignment.items, terms, byUser.get(id)!))
}
