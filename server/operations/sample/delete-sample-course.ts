import { requireRole, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'

/** Deletes the sample accounts too, but for those that have joined another course or become administrators. */
export async function deleteSampleCourse(ctx: Context, actor: Actor, ref: { course: string }): Promise<void> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  if (!course.isSample) throw new AppError('forbidden', 'Only the sample course can be deleted. Archive this one.')
  await ctx.transaction(async () => {
    // First, since their items hold on to the course's fixed questions.
    await ctx.db.assignment.deleteMany({ where: { courseId: course.id } })
    await ctx.db.course.delete({ where: { id: course.id } })
    await ctx.db.user.deleteMany({ where: { isSample: true, isAdmin: false, enrolments: { none: {} } } })
  })
}
