import type { User } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'

/** Each costs a password hash to try, so those who signed in last come first. */
const MAX_CANDIDATES = 30

/** What the person types beside their password. */
export function signInName({ email, login, studentId }: Pick<User, 'email' | 'login' | 'studentId'>): string | null {
  return email ?? login ?? studentId
}

/** The accounts with a password that answer to a name in lower case. Student ids are not unique, so there may be several. */
export async function findBySignInName(ctx: Context, name: string): Promise<User[]> {
  const byAddress = await ctx.db.user.findUnique({ where: { email: name } })
  if (byAddress) return [byAddress]
  return ctx.db.user.findMany({
    where: {
      passwordHash: { not: null },
      // `equals` would take _ and % for wildcards.
      OR: [{ login: name }, { email: null, studentId: { in: [name], mode: 'insensitive' } }],
    },
    orderBy: [{ lastSignInAt: { sort: 'desc', nulls: 'last' } }, { id: 'asc' }],
    take: MAX_CANDIDATES,
  })
}
