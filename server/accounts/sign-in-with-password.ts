import { z } from 'zod'
import type { Context } from '../context'
import { AppError } from '../errors'
import { email, parseInput } from '../input'
import { deviceToken, limitSignIn, type SignInOrigin } from '../limits/limit-sign-in'
import { password, passwordMatches } from './passwords'
import { startSession, type NewSession } from './sessions'

const schema = z.object({ email, password })

/** A browser that keeps `device` cannot be locked out by anyone else's guesses. */
export async function signInWithPassword(
  ctx: Context,
  input: z.input<typeof schema>,
  origin: SignInOrigin = {},
): Promise<NewSession & { device: string }> {
  const given = parseInput(schema, input)
  const user = await ctx.db.user.findUnique({ where: { email: given.email } })
  const succeeded = await limitSignIn(ctx, { email: given.email, passwordHash: user?.passwordHash }, origin)
  const matches = await passwordMatches(given.password, user?.passwordHash)
  if (!user || !matches) throw new AppError('wrong-credentials', 'The e-mail address or the password is wrong.')
  await succeeded()
  return { ...(await startSession(ctx, user.id, 'password')), device: deviceToken(ctx, user.passwordHash!) }
}
