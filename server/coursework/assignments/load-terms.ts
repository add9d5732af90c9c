import type { Assignment, Course } from '../../../prisma/generated/client'
import type { CourseAccess } from '../../people/access'
import type { Context } from '../../base/context'
import { list } from '../../base/database/list'
import { termsOf, type Allowance, type Terms } from './terms'

/** A row for each of the users who is set apart on one of the assignments. */
function loadAllowances(
  ctx: Context,
  course: Course,
  assignmentIds: string[],
  userIds: string[],
): Promise<(Allowance & { assignmentId: string; userId: string })[]> {
  return ctx.db.$queryRaw`
    select a.id as "assignmentId", u.id as "userId",
      coalesce(e."extraTimePercent", 0) as "extraTimePercent", exam."startedAt",
      coalesce(own."opensAt", shared."opensAt") as "opensAt",
      greatest(own."dueAt", shared."dueAt") as "dueAt",
      greatest(own."closesAt", shared."closesAt") as "closesAt",
      coalesce(own."extraMinutes", 0) + coalesce(shared."extraMinutes", 0) as "extraMinutes",
      coalesce(own."extraAttempts", 0) + coalesce(shared."extraAttempts", 0) as "extraAttempts",
      coalesce(spent.days, 0) as "lateDays", excusal."userId" is not null as excused
    from unnest(${list(ctx, userIds)}::uuid[]) as u(id) cross join unnest(${list(ctx, assignmentIds)}::uuid[]) as a(id)
    left join "Enrolment" e on e."courseId" = ${course.id}::uuid and e."userId" = u.id
    left join "Extension" own on own."assignmentId" = a.id and own."userId" = u.id
    left join "Extension" shared on shared."assignmentId" = a.id and shared."sectionId" = e."sectionId"
    left join "ExamStart" exam on exam."assignmentId" = a.id and exam."userId" = u.id
    left join "LateDayUse" spent on spent."assignmentId" = a.id and spent."userId" = u.id
    left join "Excusal" excusal on excusal."assignmentId" = a.id and excusal."userId" = u.id
    where e."extraTimePercent" > 0 or num_nonnulls(own.id, shared.id, exam."userId", spent.days, excusal."userId") > 0`
}

/** Each user's own terms, in the users' order. */
export async function loadTerms(
  ctx: Context,
  course: Course,
  assignment: Assignment,
  userIds: string[],
): Promise<Terms[]> {
  const rows = await loadAllowances(ctx, course, [assignment.id], userIds)

  // Most of a class shares its terms, and with them the calendar arithmetic.
  const common = termsOf(course, assignment)
  const byAllowance = new Map<string, Terms>()
  const byUser = new Map<string, Terms>()
  for (const { assignmentId, userId, ...allowance } of rows) {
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

/** The actor's terms on each of the assignments, in one query. */
export async function ownTerms(ctx: Context, access: CourseAccess, assignments: Assignment[]): Promise<Terms[]> {
  const ids = assignments.map(({ id }) => id)
  const rows = access.isStaff ? [] : await loadAllowances(ctx, access.course, ids, [access.actor.id])
  const allowances = new Map(rows.map((row) => [row.assignmentId, row]))
  return assignments.map((assignment) => termsOf(access.course, assignment, allowances.get(assignment.id)))
}
