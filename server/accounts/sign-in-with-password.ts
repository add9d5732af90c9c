import { z } from 'zod'
import type { Context } from '../context'
import { AppError } from '../errors'
import { email, parseInput } from '../input'
import { password, passwordMatches } from './passwords'
import { startSession, type NewSession } from './sessions'

const schema = z.object({ email, password })

export async function signInWithPassword(ctx: Context, input: z.input<typeof schema>): Promise<NewSession> {
  const given = parseInput(schema, input)
  const user = await ctx.db.user.findUnique({ where: { email: given.email } })
  const matches = await passwordMatches(given.password, user?.passwordHash)
  if (!user || !matches) throw new AppError('wrong-credentials', 'The e-mail address or the password is wrong.')
  return startSession(ctx, user.id, 'password')
}
