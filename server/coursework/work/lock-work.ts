import { createHmac } from 'node:crypto'
import type { AssignmentItem } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { newId } from '../../base/database/new-id'

export interface LockedWork {
  id: string
  itemId: string
  seed: string
}

/** The same for every attempt, so sending again rerolls nothing; and unguessable without the server's secret. */
function drawSeed(ctx: Context, ownerId: string, item: AssignmentItem): string {
  const hmac = createHmac('sha256', ctx.seedSecret).update(`${ownerId} ${item.assignmentId} ${item.exercise}`)
  return hmac.digest().readBigUInt64BE().toString()
}

/**
 * An owner's work on an item, begun if there is none. Until the transaction ends, others who would change it wait. With
 * `senderId`, the same statement first does what `lockUser` does.
 */
export async function lockWork(
  ctx: Context,
  item: AssignmentItem,
  ownerId: string,
  senderId: string | null = null,
): Promise<LockedWork> {
  const [work] = await ctx.db.$queryRaw<LockedWork[]>`
    insert into "Work" (id, "itemId", "ownerId", seed)
    select ${newId()}::uuid, ${item.id}::uuid, ${ownerId}::uuid, ${drawSeed(ctx, ownerId, item)}
    from (select count(*) from (select from "User" where id = ${senderId}::uuid for no key update) sender) locked
    on conflict ("itemId", "ownerId") do update set seed = coalesce("Work".seed, excluded.seed)
    returning id, "itemId", seed`
  return work
}
