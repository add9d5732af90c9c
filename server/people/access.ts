// Who may do what. Every use case starts here; pages and routes decide nothing themselves.
import type { Course, Enrolment, Prisma, Role } from '../../prisma/generated/client'
import type { Context } from '../base/context'
import { parseRow } from '../base/database/rows'
import { AppError, notFound } from '../base/errors'
import { isSlug } from '../base/input'

export type { Role }

/** A signed-in user. */
export interface Actor {
  id: string
  name: string
  email: string | null
  locale: string | null
  isAdmin: boolean
  canCreateCourses: boolean
  /** Absent for an API token. */
  sessionId?: string
  /** The id of a course that they are looking at as a student. */
  studentViewOf?: string
}

export interface CourseAccess {
  actor: Actor
  course: Course
  role: Role
  isStaff: boolean
  /** Null for an administrator who is not a member. */
  enrolment: Enrolment | null
  /** The sections that an assistant is limited to, or null for the whole course. */
  sectionIds: string[] | null
  /** A member of staff whose `role` is `student` for the time being. */
  studentView: boolean
}

export const rank: Record<Role, number> = { student: 0, assistant: 1, instructor: 2 }

export function requireAdmin(actor: Actor): void {
  if (!actor.isAdmin) throw new AppError('forbidden', 'Only an administrator may do this.')
}

/** Null for an outsider. */
export async function findCourseAccess(ctx: Context, actor: Actor, course: Course): Promise<CourseAccess | null> {
  const found = await ctx.db.enrolment.findUnique({
    where: { courseId_userId: { courseId: course.id, userId: actor.id } },
  })
  return accessThrough(ctx, actor, course, found)
}

/** For a caller that has read the actor's enrolment with the course. An administrator is an instructor of every course. */
export async function accessThrough(
  ctx: Context,
  actor: Actor,
  course: Course,
  found: Enrolment | null,
): Promise<CourseAccess | null> {
  const enrolment = found?.droppedAt === null && !found.awaitsLink ? found : null
  const ownRole = actor.isAdmin ? 'instructor' : enrolment?.role
  if (!ownRole) return null
  const role = actor.studentViewOf === course.id ? 'student' : ownRole
  let sectionIds: string[] | null = null
  if (role === 'assistant' && enrolment?.limitedToSections) {
    const assisted = await ctx.db.assistantSection.findMany({ where: { enrolmentId: enrolment.id } })
    sectionIds = assisted.map((row) => row.sectionId)
  }
  return { actor, course, role, isStaff: role !== 'student', enrolment, sectionIds, studentView: role !== ownRole }
}

/** In one query, since nearly every request begins with it. */
async function findAccessBySlug(ctx: Context, actor: Actor, slug: string): Promise<CourseAccess | null> {
  const [row] = await ctx.db.$queryRaw<{ json: string }[]>`
    select json_build_object('course', course, 'enrolment', enrolment)::text as json from "Course" course
    left join "Enrolment" enrolment on enrolment."courseId" = course.id and enrolment."userId" = ${actor.id}::uuid
    where course.slug = ${slug}`
  if (!row) return null
  const { course, enrolment } = parseRow<{ course: Course; enrolment: Enrolment | null }>(row.json)
  return accessThrough(ctx, actor, course, enrolment)
}

/** An outsider gets `not-found`, a member below the role `forbidden`. */
export async function requireRole(ctx: Context, actor: Actor, slug: string, least: Role): Promise<CourseAccess> {
  const access = isSlug(slug) && (await findAccessBySlug(ctx, actor, slug))
  if (!access) throw notFound('course')
  if (rank[access.role] < rank[least]) {
    throw new AppError(
      'forbidden',
      `Only the course's ${least === 'instructor' ? 'instructors' : 'staff'} may do this.`,
    )
  }
  return access
}

export function requireUnarchived(course: Course): void {
  if (course.archivedAt) throw new AppError('course-archived', 'This course is archived.')
}

/** The enrolments whose work the actor may see, dropped ones included. */
export function visibleEnrolments(access: CourseAccess): Prisma.EnrolmentWhereInput {
  const courseId = access.course.id
  if (!access.isStaff) return { courseId, userId: access.actor.id }
  return access.sectionIds ? { courseId, sectionId: { in: access.sectionIds } } : { courseId }
}

export async function maySeeWorkOf(ctx: Context, access: CourseAccess, userId: string): Promise<boolean> {
  if (userId === access.actor.id) return true
  if (!access.isStaff) return false
  if (!access.sectionIds) return true
  return (await ctx.db.enrolment.count({ where: { AND: [visibleEnrolments(access), { userId }] } })) > 0
}
