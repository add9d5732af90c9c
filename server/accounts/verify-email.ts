import type { Context } from '../context'

/**
 * Hands an account to the real owner of its address. Anyone with a join link can sign up under an address that is not
 * theirs, so whatever could open an unverified account until now stops working. Call this before giving rights by
 * address.
 */
export async function verifyEmail(ctx: Context, userId: string): Promise<void> {
  await ctx.transaction(async () => {
    const { count } = await ctx.db.user.updateMany({
      where: { id: userId, emailVerified: false, email: { not: null } },
      data: { emailVerified: true, passwordHash: null },
    })
    if (count === 0) return
    await ctx.db.session.deleteMany({ where: { userId } })
    await ctx.db.apiToken.deleteMany({ where: { userId } })
  })
}
