import { requireRole, requireUnarchived, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'
import { visibleWorks } from '../../people/whose-work'

/** An assistant may remove only their own, on work that they may still see. */
export async function removeComment(ctx: Context, actor: Actor, ref: { course: string; id: string }): Promise<void> {
  const access = await requireRole(ctx, actor, ref.course, 'assistant')
  const { course, role, sectionIds } = access
  requireUnarchived(course)
  const where = {
    id: ref.id,
    submission: {
      item: { assignment: { courseId: course.id } },
      ...(sectionIds && { work: visibleWorks(access) }),
    },
    ...(role === 'assistant' && { authorId: actor.id }),
  }
  if (!isId(ref.id) || (await ctx.db.comment.deleteMany({ where })).count === 0) throw notFound('comment')
}
