import { z } from 'zod'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { parseInput } from '../../base/input'
import { deviceToken, limitSignIn, type SignInOrigin } from './limit-sign-in'
import { requirePasswords } from './sign-on-settings'
import { lockUser } from './lock-user'
import { password, passwordMatches } from './passwords'
import { startSession, type NewSession } from './sessions'
import { findBySignInName } from './sign-in-name'
import { fieldProblems } from '../../base/field-problems'
import { storable } from '../../../grader/message'
import type { User } from '../../../prisma/generated/client'

/** `email` may also be a login, or the student id of someone without an address. */
const schema = z.object({
  email: z.string().trim().toLowerCase().min(1, fieldProblems.empty).max(254).overwrite(storable),
  password,
})

async function findOwner(ctx: Context, candidates: User[], password: string): Promise<User | undefined> {
  // An unknown name takes as long as a wrong password.
  if (candidates.length === 0) await passwordMatches(ctx, password, undefined)
  for (const user of candidates) if (await passwordMatches(ctx, password, user.passwordHash)) return user
}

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
  const candidates = await findBySignInName(ctx, given.email)
  const first = candidates.at(0)
  // Knowing the password of one holder of a student id earns no guesses at the others'.
  const passwordHash = candidates.length === 1 ? first?.passwordHash : null
  const succeeded = await limitSignIn(ctx, { email: first?.email ?? given.email, passwordHash }, origin)
  const user = await findOwner(ctx, candidates, given.password)
  if (!user) throw wrongCredentials()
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
