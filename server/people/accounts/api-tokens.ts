import { z } from 'zod'
import type { ApiToken, User } from '../../../prisma/generated/client'
import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { parseRow } from '../../base/database/rows'
import { notFound } from '../../base/errors'
import { isId, line, parseInput } from '../../base/input'
import { hashSecret, newSecret } from '../../base/secrets'
import { HOUR } from '../../base/time'
import { toActor } from './actor'

export interface ApiTokenSummary {
  id: string
  name: string
  createdAt: Date
  /** To the hour. */
  lastUsedAt: Date | null
}

const schema = z.object({ name: line })

/** The token is in this answer and nowhere else. */
export async function createApiToken(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema>,
): Promise<{ id: string; token: string }> {
  const { name } = parseInput(schema, input)
  const token = `pgh_${newSecret()}`
  const { id } = await ctx.db.apiToken.create({
    data: { tokenHash: hashSecret(token), userId: actor.id, name, createdAt: ctx.now() },
  })
  return { id, token }
}

export function listApiTokens(ctx: Context, actor: Actor): Promise<ApiTokenSummary[]> {
  return ctx.db.apiToken.findMany({
    where: { userId: actor.id },
    select: { id: true, name: true, createdAt: true, lastUsedAt: true },
    orderBy: { createdAt: 'desc' },
  })
}

export async function revokeApiToken(ctx: Context, actor: Actor, id: string): Promise<void> {
  const deleted = isId(id) && (await ctx.db.apiToken.deleteMany({ where: { id, userId: actor.id } })).count
  if (!deleted) throw notFound('token')
}

export async function authenticateToken(ctx: Context, token: string): Promise<Actor | null> {
  const [row] = await ctx.db.$queryRaw<{ json: string }[]>`
    select json_build_object('found', token, 'user', u)::text as json
    from "ApiToken" token join "User" u on u.id = token."userId" where token."tokenHash" = ${hashSecret(token)}`
  if (!row) return null
  const { found, user } = parseRow<{ found: ApiToken; user: User }>(row.json)
  const now = ctx.now()
  if (!found.lastUsedAt || now.getTime() - found.lastUsedAt.getTime() > HOUR) {
    await ctx.db.apiToken.updateMany({ where: { id: found.id }, data: { lastUsedAt: now } })
  }
  return toActor(user)
}
