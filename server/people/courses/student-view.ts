import { requireRole, type Actor } from '../access'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'

/**
 * In this session the actor is a student of the course, by the same checks as any other. Their enrolment stays that of
 * staff, so what they hand in has no grade.
 */
export async function startStudentView(ctx: Context, actor: Actor, ref: { course: string }): Promise<void> {
  const { course } = await requireRole(ctx, actor, ref.course, 'assistant')
  if (!actor.sessionId) throw new AppError('forbidden', 'An API token cannot view a course as a student.')
  await endStudentView(ctx, actor)
  await ctx.db.session.update({ where: { id: actor.sessionId }, data: { studentViewOf: course.id } })
}

/** Exams that were started in the view can be tried again. */
export async function endStudentView(ctx: Context, { id: userId, sessionId, studentViewOf }: Actor): Promise<void> {
  if (!sessionId || !studentViewOf) return
  await ctx.transaction(async () => {
    const session = await ctx.db.session.update({ where: { id: sessionId }, data: { studentViewOf: null } })
    // Someone who was made a real student meanwhile must not get a second start.
    const course = { id: studentViewOf, enrolments: { none: { userId, role: 'student' as const } } }
    await ctx.db.examStart.deleteMany({
      where: { userId, startedAt: { gte: session.createdAt }, assignment: { course } },
    })
  })
}
