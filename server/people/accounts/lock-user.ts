import type { Context } from '../../base/context'

/** Until the transaction ends, this user's requests take turns, so that simultaneous ones cannot pass a limit together. */
export async function lockUser(ctx: Context, userId: string): Promise<void> {
  await ctx.db.$executeRaw`select from "User" where id = ${userId}::uuid for no key update`
}
