import { z } from 'zod'
import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { parseInput } from '../../base/input'
import { spend, type Limit } from '../../base/rate-limit'
import { requirePasswords } from './sign-on-settings'
import { HOUR } from '../../base/time'
import { hashNewPassword, password, passwordMatches } from './passwords'
import { endSignInLinks } from './sign-in-links'
import { signInName } from './sign-in-name'

/** A browser that was left signed in must not be a way to guess the password. */
const GUESSES: Limit = { name: 'current-password', uses: 10, seconds: 3600 }

const schema = z.object({ password, currentPassword: password.optional() })

/** For an hour after a one-time link the old password is not asked for: that is how a forgotten one is reset. */
export async function getPasswordState(
  ctx: Context,
  actor: Actor,
): Promise<{ hasPassword: boolean; needsCurrentPassword: boolean; signInName: string | null }> {
  const user = await ctx.db.user.findUniqueOrThrow({ where: { id: actor.id } })
  const hasPassword = user.passwordHash !== null
  const session = actor.sessionId ? await ctx.db.session.findUnique({ where: { id: actor.sessionId } }) : null
  const cameByLink = session?.method === 'link' && ctx.now().getTime() - session.createdAt.getTime() < HOUR
  return { hasPassword, needsCurrentPassword: hasPassword && !cameByLink, signInName: signInName(user) }
}

/** Ends the user's other sessions, and their one-time links. */
export async function setPassword(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  await requirePasswords(ctx)
  const given = parseInput(schema, input)
  if (!actor.sessionId) throw new AppError('forbidden', 'An API token cannot change a password.')
  if ((await getPasswordState(ctx, actor)).needsCurrentPassword) {
    await spend(ctx, GUESSES, actor.id)
    const user = await ctx.db.user.findUniqueOrThrow({ where: { id: actor.id } })
    if (!(await passwordMatches(ctx, given.currentPassword ?? '', user.passwordHash))) {
      throw new AppError('wrong-password', 'The current password is wrong.')
    }
  }
  const passwordHash = await hashNewPassword(ctx, given.password)
  await ctx.transaction(async () => {
    await ctx.db.user.update({ where: { id: actor.id }, data: { passwordHash } })
    await endSignInLinks(ctx, actor.id)
    await ctx.db.session.deleteMany({ where: { userId: actor.id, id: { not: actor.sessionId } } })
  })
}
