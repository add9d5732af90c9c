import { requireRole, requireUnarchived, type Actor } from '../access'
import type { Context } from '../context'
import { notFound } from '../errors'
import { isId } from '../input'

/** An assistant may remove only their own. */
export async function removeComment(ctx: Context, actor: Actor, ref: { course: string; id: string }): Promise<void> {
  const { course, role } = await requireRole(ctx, actor, ref.course, 'assistant')
  requireUnarchived(course)
  const where = {
    id: ref.id,
    submission: { item: { assignment: { courseId: course.id } } },
    ...(role === 'assistant' && { authorId: actor.id }),
  }
  if (!isId(ref.id) || (await ctx.db.comment.deleteMany({ where })).count === 0) throw notFound('comment')
}
