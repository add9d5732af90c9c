import { z } from 'zod'
import type { Context } from '../../base/context'
import { email, parseInput } from '../../base/input'
import { writeLetter } from '../../base/mail/letters'
import { requirePasswords, signInMethods } from './sign-on-settings'
import { HOUR } from '../../base/time'
import { lockUser } from './lock-user'
import { hashNewPassword, password } from './passwords'
import type { NewSession } from './sessions'
import { inspectSignInLink, issueSignInLink, redeemSignInLink } from './sign-in-links'

const LINKS_AN_HOUR = 3

async function mailResetLink(ctx: Context, address: string, locale: string | null): Promise<void> {
  const user = await ctx.db.user.findUnique({ where: { email: address } })
  if (!user || user.isSample || !(await signInMethods(ctx)).passwords) return
  const link = await ctx.transaction(async () => {
    await lockUser(ctx, user.id)
    const expiresAt = { gt: ctx.now(), lte: new Date(ctx.now().getTime() + HOUR) }
    const recent = await ctx.db.signInLink.count({ where: { userId: user.id, expiresAt } })
    return recent < LINKS_AN_HOUR && issueSignInLink(ctx, user.id, { reset: true, lifetime: HOUR })
  })
  if (link) await ctx.mail?.send(writeLetter('reset', address, user.locale ?? locale, { link }))
}

/** Answers before it looks the address up, so that neither the answer nor its time tells who has an account. */
export function requestPasswordReset(ctx: Context, input: { email: string; locale?: string }): { sent: Promise<void> } {
  const given = parseInput(z.object({ email }), input)
  const sending = ctx.mail ? mailResetLink(ctx, given.email, input.locale ?? null) : Promise.resolve()
  return { sent: sending.catch((error) => ctx.log.error({ err: error }, 'A password reset could not be mailed')) }
}

const schema = z.object({ token: z.string(), password })

/** Signs in by a one-time link, sets the password, and ends the other sessions and the API tokens. */
export async function resetPassword(ctx: Context, input: z.input<typeof schema>): Promise<NewSession> {
  await requirePasswords(ctx)
  const { token, password } = parseInput(schema, input)
  await inspectSignInLink(ctx, token)
  const passwordHash = await hashNewPassword(ctx, password)
  return ctx.transaction(async () => {
    const session = await redeemSignInLink(ctx, token)
    const { id: userId, sessionId } = session.actor
    await ctx.db.user.update({ where: { id: userId }, data: { passwordHash } })
    await ctx.db.session.deleteMany({ where: { userId, id: { not: sessionId } } })
    await ctx.db.apiToken.deleteMany({ where: { userId } })
    return session
  })
}
