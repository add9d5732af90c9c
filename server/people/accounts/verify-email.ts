import type { Context } from '../../base/context'

/** Ends the password, the sessions and the tokens. */
export async function endSignIns(ctx: Context, userId: string): Promise<void> {
  await ctx.db.user.update({ where: { id: userId }, data: { passwordHash: null } })
  await ctx.db.session.deleteMany({ where: { userId } })
  await ctx.db.apiToken.deleteMany({ where: { userId } })
  // A learning platform still gets the scores, but opens the account again only once the owner agrees.
  await ctx.db.identity.updateMany({ where: { userId }, data: { confirmed: false } })
}

/** Whatever could open the account until now stops working. No instructor is left in it, so all its courses open. */
export async function revokeCredentials(ctx: Context, userId: string): Promise<void> {
  await ctx.transaction(async () => {
    await endSignIns(ctx, userId)
    await ctx.db.signInLink.deleteMany({ where: { userId, courseId: { not: null } } })
    await ctx.db.user.update({ where: { id: userId }, data: { handedOut: false } })
    await ctx.db.enrolment.updateMany({ where: { userId, awaitsLink: true }, data: { awaitsLink: false } })
  })
}

/**
 * Hands an account to the real owner of its address. Anyone with a join link can sign up under an address that is not
 * theirs, and an instructor can use a link meant for a student, so an unverified account loses its credentials. Call
 * this before giving rights by address.
 */
export async function verifyEmail(ctx: Context, userId: string): Promise<void> {
  await ctx.transaction(async () => {
    const { count } = await ctx.db.user.updateMany({
      where: { id: userId, emailVerified: false, email: { not: null } },
      data: { emailVerified: true },
    })
    if (count > 0) await revokeCredentials(ctx, userId)
  })
}
