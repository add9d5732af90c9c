import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { hashSecret, newSecret } from '../../base/secrets'
import { DAY } from '../../base/time'
import { linkableIn } from './confinement'
import { startSession, type NewSession } from './sessions'
import { revokeCredentials, verifyEmail } from './verify-email'

export const LINK_LIFETIME = 7 * DAY

export interface LinkOptions {
  /** Opens the page that asks for a new password. */
  reset?: boolean
  lifetime?: number
  /** The course whose instructor is given the link. */
  courseId?: string
}

/** The URL, and the row that makes it work. */
export function newSignInLink(ctx: Context, userId: string, options: LinkOptions) {
  const { reset, lifetime = LINK_LIFETIME, courseId } = options
  const token = newSecret()
  return {
    url: `${ctx.url}/${reset ? 'reset-password' : 'sign-in'}/${token}`,
    row: { tokenHash: hashSecret(token), userId, courseId, expiresAt: new Date(ctx.now().getTime() + lifetime) },
  }
}

/** Returns the URL. Whoever holds it becomes the user, so the caller must have the right to the whole account. */
export async function issueSignInLink(ctx: Context, userId: string, options: LinkOptions = {}): Promise<string> {
  const { url, row } = newSignInLink(ctx, userId, options)
  await ctx.db.signInLink.create({ data: row })
  return url
}

function linkInvalid(): AppError {
  return new AppError('link-invalid', 'This link has been used or has expired. Ask for a new one.')
}

async function findLink(ctx: Context, token: string) {
  const link = await ctx.db.signInLink.findUnique({ where: { tokenHash: hashSecret(token) }, include: { user: true } })
  if (!link || link.expiresAt <= ctx.now()) throw linkInvalid()
  // The account may have gained a right or another course since the instructor was given the link.
  if (link.courseId && !(await ctx.db.user.count({ where: { id: link.userId, ...linkableIn(link.courseId) } }))) {
    throw linkInvalid()
  }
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
    const { userId, courseId } = await findLink(ctx, token)
    const { count } = await ctx.db.signInLink.deleteMany({ where: { userId } })
    if (count === 0) throw linkInvalid()
    if (courseId) {
      // It passed through other hands, so it proves nothing about the address, and nobody shares the account unnoticed.
      await ctx.db.user.update({ where: { id: userId }, data: { emailVerified: false } })
      await revokeCredentials(ctx, userId)
    } else {
      await verifyEmail(ctx, userId)
    }
    return startSession(ctx, userId, 'link')
  })
}
