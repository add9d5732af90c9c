import { requireRole, requireUnarchived, type Actor, type CourseAccess } from '../access'
import type { Context } from '../../base/context'

/** Until the transaction ends, changes to this course's people take turns. */
export async function lockCourse(ctx: Context, courseId: string): Promise<void> {
  await ctx.db.$executeRaw`select from "Course" where id = ${courseId}::uuid for no key update`
}

/** The door to changing a course's people. */
export async function requireManager(ctx: Context, actor: Actor, slug: string): Promise<CourseAccess> {
  const access = await requireRole(ctx, actor, slug, 'instructor')
  requireUnarchived(access.course)
  return access
}
