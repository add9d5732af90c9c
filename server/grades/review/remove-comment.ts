import type { Prisma } from '../../../prisma/generated/client'
import { requireRole, requireUnarchived, type Actor, type CourseAccess } from '../../people/access'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'
import { visibleWorks } from '../../people/whose-work'

/** Those on work that a member of staff may see. */
export function visibleComments(access: CourseAccess): Prisma.CommentWhereInput {
  const item = { assignment: { courseId: access.course.id } }
  return { submission: { item, ...(access.sectionIds && { work: visibleWorks(access) }) } }
}

/** An assistant may remove only their own, on work that they may still see. */
export async function removeComment(ctx: Context, actor: Actor, ref: { course: string; id: string }): Promise<void> {
  const access = await requireRole(ctx, actor, ref.course, 'assistant')
  requireUnarchived(access.course)
  const where = { ...visibleComments(access), id: ref.id, ...(access.role === 'assistant' && { authorId: actor.id }) }
  if (!isId(ref.id) || (await ctx.db.comment.deleteMany({ where })).count === 0) throw notFound('comment')
}
