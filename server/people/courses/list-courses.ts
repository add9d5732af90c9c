import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { courseView, type CourseView } from './course-view'

/** Newest first. An administrator gets every course. */
export async function listCourses(ctx: Context, actor: Actor): Promise<CourseView[]> {
  const mine = { userId: actor.id, droppedAt: null }
  const courses = await ctx.db.course.findMany({
    where: actor.isAdmin ? {} : { enrolments: { some: mine } },
    include: { enrolments: { where: mine } },
    orderBy: { createdAt: 'desc' },
  })
  return courses.map((course) => {
    const role = actor.isAdmin ? 'instructor' : course.enrolments[0].role
    return courseView(course, actor.studentViewOf === course.id ? 'student' : role)
  })
}
