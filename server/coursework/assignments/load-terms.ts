import type { Assignment, Course } from '../../../prisma/generated/client'
import type { CourseAccess } from '../../people/access'
import type { Context } from '../../base/context'
import { list } from '../../base/database/list'
import { NO_ALLOWANCE, termsOf, type Allowance, type Terms } from './terms'
import { latest, loadTeammates, teamAllowance } from './team-terms'

type AllowanceRow = Allowance & { assignmentId: string; userId: string }

/** A row for each of the users who is set apart on one of the assignments. */
function loadAllowances(
  ctx: Context,
  course: Course,
  assignmentIds: string[],
  userIds: string[],
): Promise<AllowanceRow[]> {
  return ctx.db.$queryRaw`
    select a.id as "assignmentId", u.id as "userId",
      coalesce(e."extraTimePercent", 0) as "extraTimePercent", exam."startedAt", exam."reopenedUntil",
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

/** Likewise, with what each member of a team has through the others. */
async function loadSharedAllowances(
  ctx: Context,
  course: Course,
  assignments: Assignment[],
  userIds: string[],
): Promise<AllowanceRow[]> {
  const assignmentIds = assignments.map(({ id }) => id)
  const teams = await loadTeammates(ctx, assignments, userIds)
  if (teams.length === 0) return loadAllowances(ctx, course, assignmentIds, userIds)

  const asked = new Set(userIds)
  const everyone = new Set([...userIds, ...teams.flatMap(({ memberIds }) => memberIds)])
  const rows = await loadAllowances(ctx, course, assignmentIds, [...everyone])
  const personal = new Map(rows.map((row) => [`${row.assignmentId} ${row.userId}`, row]))
  const shared = new Map(personal)
  for (const { assignmentId, userId, memberIds } of teams) {
    const allowanceOf = (id: string): Allowance => personal.get(`${assignmentId} ${id}`) ?? NO_ALLOWANCE
    const assignment = assignments.find(({ id }) => id === assignmentId)!
    const allowance = teamAllowance(allowanceOf(userId), memberIds.map(allowanceOf), assignment)
    shared.set(`${assignmentId} ${userId}`, { ...allowance, assignmentId, userId })
  }
  return [...shared.values()].filter(({ userId }) => asked.has(userId))
}

/** When the exam ends for each student who may have longer than the class. For one who has not started, their close. */
export async function loadLongerClocks(ctx: Context, course: Course, assignment: Assignment): Promise<Date[]> {
  const students = await ctx.db.$queryRaw<{ userId: string }[]>`
    select "userId" from "Enrolment" e
    where "courseId" = ${course.id}::uuid and role = 'student' and "droppedAt" is null and (
      "extraTimePercent" > 0
      or "userId" in (select "userId" from "Extension" where "assignmentId" = ${assignment.id}::uuid)
      or "sectionId" in (select "sectionId" from "Extension" where "assignmentId" = ${assignment.id}::uuid)
      or "userId" in (
        select "userId" from "ExamStart" where "assignmentId" = ${assignment.id}::uuid and "reopenedUntil" is not null
      )
    )`
  if (students.length === 0) return []
  const allowances = await loadAllowances(
    ctx,
    course,
    [assignment.id],
    students.map(({ userId }) => userId),
  )
  return allowances.flatMap((allowance) => {
    const { exam, closesAt, excused } = termsOf(course, assignment, allowance)
    return exam?.endsAt ?? (excused ? null : closesAt) ?? []
  })
}

export function waitsForLastClock({ holdFeedback, timeLimitMinutes, feedbackReleasedAt }: Assignment): boolean {
  return holdFeedback && timeLimitMinutes !== null && feedbackReleasedAt === null
}

async function loadLastClock(ctx: Context, course: Course, assignment: Assignment): Promise<Date | null> {
  return waitsForLastClock(assignment) ? latest(await loadLongerClocks(ctx, course, assignment)) : null
}

/** Each user's own terms, in the users' order. */
export async function loadTerms(
  ctx: Context,
  course: Course,
  assignment: Assignment,
  userIds: string[],
): Promise<Terms[]> {
  const rows = await loadSharedAllowances(ctx, course, [assignment], userIds)
  const lastClock = await loadLastClock(ctx, course, assignment)

  // Most of a class shares its terms, and with them the calendar arithmetic.
  const common = termsOf(course, assignment, NO_ALLOWANCE, lastClock)
  const byAllowance = new Map<string, Terms>()
  const byUser = new Map<string, Terms>()
  for (const { assignmentId, userId, ...allowance } of rows) {
    const key = JSON.stringify(allowance)
    if (!byAllowance.has(key)) byAllowance.set(key, termsOf(course, assignment, allowance, lastClock))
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

/** The actor's terms on each of the assignments. One query, and more only for exams that hold feedback back. */
export async function ownTerms(ctx: Context, access: CourseAccess, assignments: Assignment[]): Promise<Terms[]> {
  const rows = access.isStaff ? [] : await loadSharedAllowances(ctx, access.course, assignments, [access.actor.id])
  const allowances = new Map(rows.map((row) => [row.assignmentId, row]))
  const terms: Terms[] = []
  for (const assignment of assignments) {
    const lastClock = access.isStaff ? null : await loadLastClock(ctx, access.course, assignment)
    terms.push(termsOf(access.course, assignment, allowances.get(assignment.id), lastClock))
  }
  return terms
}
