import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { courseView, type CourseView } from './course-view'

/** Newest first. An administrator gets every course. */
export async function listCourses(ctx: Context, actor: Actor): Promise<CourseView[]> {
  const mine = { userId: actor.id, droppedAt: null, awaitsLink: false }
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

/** How many courses have listed the actor, and stay shut until the actor opens their link. */
export function countCoursesAwaitingLink(ctx: Context, actor: Actor): Promise<number> {
  return ctx.db.enrolment.count({ where: { userId: actor.id, droppedAt: null, awaitsLink: true } })
}
