import type { Context } from '../context'
import { AppError } from '../errors'
import { hashSecret, newSecret } from '../secrets'
import { DAY } from '../time'
import { startSession, type NewSession } from './sessions'
import { verifyEmail } from './verify-email'

const LIFETIME = 7 * DAY

/** Returns the URL. Whoever holds it becomes the user, so the caller must have the right to the whole account. */
export async function issueSignInLink(ctx: Context, userId: string): Promise<string> {
  const token = newSecret()
  const expiresAt = new Date(ctx.now().getTime() + LIFETIME)
  await ctx.db.signInLink.create({ data: { tokenHash: hashSecret(token), userId, expiresAt } })
  return `${ctx.url}/sign-in/${token}`
}

function linkInvalid(): AppError {
  return new AppError('link-invalid', 'This link has been used or has expired. Ask for a new one.')
}

async function findLink(ctx: Context, token: string) {
  const link = await ctx.db.signInLink.findUnique({ where: { tokenHash: hashSecret(token) }, include: { user: true } })
  if (!link || link.expiresAt <= ctx.now()) throw linkInvalid()
  return link
}

/** For the page that the link opens. Changes nothing, because mail scanners open links too. */
export async function inspectSignInLink(ctx: Context, token: string): Promise<{ name: string; email: string | null }> {
  const { user } = await findLink(ctx, token)
  return { name: user.name, email: user.email }
}

/** Uses the link up, and the user's other links with it. */
export function redeemSignInLink(ctx: Context, token: string): Promise<NewSession> {
  return ctx.transaction(async () => {
    const { userId } = await findLink(ctx, token)
    const { count } = await ctx.db.signInLink.deleteMany({ where: { userId } })
    if (count === 0) throw linkInvalid()
    await verifyEmail(ctx, userId)
    return startSession(ctx, userId, 'link')
  })
}
