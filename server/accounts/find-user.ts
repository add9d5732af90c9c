import type { User } from '../../prisma/generated/client'
import type { Context } from '../context'
import { notFound } from '../errors'
import { isId } from '../input'

export async function findUser(ctx: Context, id: string): Promise<User> {
  const user = isId(id) && (await ctx.db.user.findUnique({ where: { id } }))
  if (!user) throw notFound('user')
  return user
}
