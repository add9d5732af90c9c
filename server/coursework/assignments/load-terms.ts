import type { Assignment, Course } from '../../../prisma/generated/client'
import type { CourseAccess } from '../../people/access'
import type { Context } from '../../base/context'
import { termsOf, type Allowance, type Terms } from './terms'

/** Each user's own terms, in the users' order. */
export async function loadTerms(
  ctx: Context,
  course: Course,
  assignment: Assignment,
  userIds: string[],
): Promise<Terms[]> {
  const { id } = assignment
  const rows = await ctx.db.$queryRaw<(Allowance & { userId: string })[]>`
    select u.id as "userId", coalesce(e."extraTimePercent", 0) as "extraTimePercent", exam."startedAt",
      coalesce(own."opensAt", shared."opensAt") as "opensAt",
      greatest(own."dueAt", shared."dueAt") as "dueAt",
      greatest(own."closesAt", shared."closesAt") as "closesAt",
      coalesce(own."extraMinutes", 0) + coalesce(shared."extraMinutes", 0) as "extraMinutes",
      coalesce(own."extraAttempts", 0) + coalesce(shared."extraAttempts", 0) as "extraAttempts",
      coalesce(spent.days, 0) as "lateDays", excusal."userId" is not null as excused
    from unnest(${userIds}::uuid[]) as u(id)
    left join "Enrolment" e on e."courseId" = ${course.id}::uuid and e."userId" = u.id
    left join "Extension" own on own."assignmentId" = ${id}::uuid and own."userId" = u.id
    left join "Extension" shared on shared."assignmentId" = ${id}::uuid and shared."sectionId" = e."sectionId"
    left join "ExamStart" exam on exam."assignmentId" = ${id}::uuid and exam."userId" = u.id
    left join "LateDayUse" spent on spent."assignmentId" = ${id}::uuid and spent."userId" = u.id
    left join "Excusal" excusal on excusal."assignmentId" = ${id}::uuid and excusal."userId" = u.id
    where e."extraTimePercent" > 0 or num_nonnulls(own.id, shared.id, exam."userId", spent.days, excusal."userId") > 0`

  // Most of a class shares its terms, and with them the calendar arithmetic.
  const common = termsOf(course, assignment)
  const byAllowance = new Map<string, Terms>()
  const byUser = new Map<string, Terms>()
  for (const { userId, ...allowance } of rows) {
    const key = JSON.stringify(allowance)
    if (!byAllowance.has(key)) byAllowance.set(key, termsOf(course, assignment, allowance))
    byUser.set(userId, byAllowance.get(key)!)
  }
  return userIds.map((userId) => byUser.get(userId) ?? common)
}

/** One user's terms; by default the actor's. Staff have the class's. */
export async function termsFor(
  ctx: Context,
  access: CourseAccess,
  assignment: Assignment,
  userId: string = access.actor.id,
): Promise<Terms> {
  if (access.isStaff && userId === access.actor.id) return termsOf(access.course, assignment)
  return (await loadTerms(ctx, access.course, assignment, [userId]))[0]
}
