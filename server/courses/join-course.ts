import type { Actor } from '../access'
import type { Context } from '../context'
import { AppError } from '../errors'
import { courseView, type CourseView } from './course-view'
import { findJoinLink } from './join-links'

/** A member keeps their role. Someone who was dropped cannot let themselves back in. */
export async function joinCourse(ctx: Context, actor: Actor, input: { code: string }): Promise<CourseView> {
  const { course, sectionId } = await findJoinLink(ctx, input.code)
  const member = { courseId: course.id, userId: actor.id }
  await ctx.db.enrolment.createMany({ data: { ...member, role: 'student', sectionId }, skipDuplicates: true })
  const enrolment = await ctx.db.enrolment.findUniqueOrThrow({ where: { courseId_userId: member } })
  if (enrolment.droppedAt) {
    throw new AppError('dropped-from-course', 'You were removed from this course. Ask its instructor to add you again.')
  }
  return courseView(course, enrolment.role)
}
