import { z } from 'zod'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { email, parseInput } from '../../base/input'
import { deviceToken, limitSignIn, type SignInOrigin } from './limit-sign-in'
import { requirePasswords } from './sign-on-settings'
import { lockUser } from './lock-user'
import { password, passwordMatches } from './passwords'
import { startSession, type NewSession } from './sessions'

const schema = z.object({ email, password })

function wrongCredentials(): AppError {
  return new AppError('wrong-credentials', 'The e-mail address or the password is wrong.')
}

/** A browser that keeps `device` cannot be locked out by anyone else's guesses. */
export async function signInWithPassword(
  ctx: Context,
  input: z.input<typeof schema>,
  origin: SignInOrigin = {},
): Promise<NewSession & { device: string }> {
  await requirePasswords(ctx)
  const given = parseInput(schema, input)
  const user = await ctx.db.user.findUnique({ where: { email: given.email } })
  const succeeded = await limitSignIn(ctx, { email: given.email, passwordHash: user?.passwordHash }, origin)
  const matches = await passwordMatches(ctx, given.password, user?.passwordHash)
  if (!user || !matches) throw wrongCredentials()
  await succeeded()
  const session = await ctx.transaction(async () => {
    // The account may have been handed to its owner while the password was being hashed.
    await lockUser(ctx, user.id)
    if (!(await ctx.db.user.count({ where: { id: user.id, passwordHash: user.passwordHash } })))
      throw wrongCredentials()
    return startSession(ctx, user.id, 'password')
  })
  return { ...session, device: deviceToken(ctx, user.passwordHash!) }
}
