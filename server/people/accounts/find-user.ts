import type { User } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'

export async function findUser(ctx: Context, id: string): Promise<User> {
  const user = isId(id) && (await ctx.db.user.findUnique({ where: { id } }))
  if (!user) throw notFound('user')
  return user
}
