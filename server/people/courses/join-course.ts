import type { Actor } from '../access'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { courseView, type CourseView } from './course-view'
import { findJoinLink } from './join-links'
import { courseAwaitsLink } from '../accounts/confinement'

/** A member keeps their role. Someone who was dropped cannot let themselves back in. */
export async function joinCourse(ctx: Context, actor: Actor, input: { code: string }): Promise<CourseView> {
  const { course, sectionId } = await findJoinLink(ctx, input.code)
  const member = { courseId: course.id, userId: actor.id }
  await ctx.transaction(async () => {
    const data = { ...member, role: 'student', sectionId } as const
    if ((await ctx.db.enrolment.createMany({ data, skipDuplicates: true })).count === 0) return
    const event = { courseId: course.id, actorId: actor.id, subjectId: actor.id, details: { role: 'student' } }
    await recordAudit(ctx, { action: 'member.added', ...event })
  })
  const enrolment = await ctx.db.enrolment.findUniqueOrThrow({ where: { courseId_userId: member } })
  if (enrolment.droppedAt) {
    throw new AppError('dropped-from-course', 'You were removed from this course. Ask its instructor to add you again.')
  }
  if (enrolment.awaitsLink) throw courseAwaitsLink()
  return courseView(course, enrolment.role)
}
