import type { Actor } from '../../people/access'
import type { AssignmentRef } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { isId } from '../../base/input'
import { deleteRegrade, lockRegrade, LONG_TRANSACTION } from './open-regrade'

/** Its waiting jobs then find nothing to do. */
export function discardRegrade(
  ctx: Context,
  actor: Actor,
  { id, ...ref }: AssignmentRef & { id: string },
): Promise<void> {
  return ctx.transaction(async () => {
    const { assignment, open } = await lockRegrade(ctx, actor, ref)
    if (open?.id === id) return deleteRegrade(ctx, id)
    const applied = isId(id) && (await ctx.db.regrade.count({ where: { id, assignmentId: assignment.id } })) > 0
    if (open || applied) throw new AppError('changed-meanwhile', 'This regrade has been applied or replaced.')
  }, LONG_TRANSACTION)
}
