import { z } from 'zod'
import { changedFields, savedValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { fieldProblems } from '../../base/field-problems'
import { isId, parseInput, prose } from '../../base/input'
import { requireRole, requireUnarchived, type Actor } from '../../people/access'
import { lockUser } from '../../people/accounts/lock-user'
import { visibleComments } from './remove-comment'
import { flagWorksUnread } from './unread'

const schema = savedValues.extend({
  course: z.string(),
  id: z.string(),
  body: prose.trim().min(1, fieldProblems.empty),
})

/** Only its author may, since it stands under their name. The student finds it new again. */
export function editComment(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  return ctx.transaction(async () => {
    const access = await requireRole(ctx, actor, input.course, 'assistant')
    requireUnarchived(access.course)
    const { id, ...typed } = parseInput(schema, input)
    await lockUser(ctx, actor.id)
    const where = { ...visibleComments(access), id, authorId: actor.id }
    const select = { body: true, submission: { select: { workId: true } } }
    const comment = isId(id) && (await ctx.db.comment.findFirst({ where, select }))
    if (!comment) throw notFound('comment')
    const { body } = changedFields(typed, { body: comment.body })
    if (body === undefined) return
    // An instructor may have removed it since it was read.
    if ((await ctx.db.comment.updateMany({ where: { id }, data: { body } })).count === 0) throw notFound('comment')
    await flagWorksUnread(ctx, [comment.submission.workId])
  })
}
