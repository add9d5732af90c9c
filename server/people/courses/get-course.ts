import { requireRole, type Actor } from '../access'
import type { Context } from '../../base/context'
import { courseView, type CourseView } from './course-view'

export async function getCourse(
  ctx: Context,
  actor: Actor,
  ref: { course: string },
): Promise<CourseView & { studentView: boolean }> {
  const { course, role, studentView } = await requireRole(ctx, actor, ref.course, 'student')
  return { ...courseView(course, role), studentView }
}
