import type { Actor } from '../access'
import type { AssignmentRef } from '../assignments/find-assignment'
import type { Context } from '../context'
import { AppError } from '../errors'
import { isId } from '../input'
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
