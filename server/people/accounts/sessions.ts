import type { Session, User } from '../../../prisma/generated/client'
import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { parseRow } from '../../base/database/rows'
import { hashSecret, newSecret } from '../../base/secrets'
import { DAY } from '../../base/time'
import { toActor } from './actor'

export const SESSION_COOKIE = 'pigeonhole_session'
const LIFETIME = 30 * DAY

export interface NewSession {
  token: string
  expiresAt: Date
  actor: Actor
}

/** For a caller that has just established who the user is. */
export async function startSession(ctx: Context, userId: string, method: string): Promise<NewSession> {
  const token = newSecret()
  const createdAt = ctx.now()
  const expiresAt = new Date(createdAt.getTime() + LIFETIME)
  const user = await ctx.db.user.update({ where: { id: userId }, data: { lastSignInAt: createdAt } })
  await ctx.db.session.deleteMany({ where: { userId, expiresAt: { lte: createdAt } } })
  const session = await ctx.db.session.create({
    data: { tokenHash: hashSecret(token), userId, method, createdAt, expiresAt },
  })
  return { token, expiresAt, actor: { ...toActor(user), sessionId: session.id } }
}

export async function authenticateSession(ctx: Context, token: string | undefined): Promise<Actor | null> {
  if (!token) return null
  const [row] = await ctx.db.$queryRaw<{ json: string }[]>`
    select json_build_object('session', session, 'user', u)::text as json
    from "Session" session join "User" u on u.id = session."userId" where session."tokenHash" = ${hashSecret(token)}`
  if (!row) return null
  const { session, user } = parseRow<{ session: Session; user: User }>(row.json)
  if (session.expiresAt <= ctx.now()) return null
  // A learning platform opens no administrator's account, nor keeps one open that has since become one.
  if (session.method === 'lti' && user.isAdmin) return null
  return { ...toActor(user), sessionId: session.id, studentViewOf: session.studentViewOf ?? undefined }
}

export async function signOut(ctx: Context, actor: Actor): Promise<void> {
  if (actor.sessionId) await ctx.db.session.deleteMany({ where: { id: actor.sessionId } })
}

/** In the form that Next's `cookies().set` takes. */
export function sessionCookie(ctx: Context, session: NewSession) {
  return {
    name: SESSION_COOKIE,
    value: session.token,
    expires: session.expiresAt,
    path: '/',
    httpOnly: true,
    sameSite: 'lax',
    secure: ctx.url.startsWith('https:'),
  } as const
}
