import type { Course, LtiCourse, LtiPlatform } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { isId } from '../../base/input'
import { LAUNCH_LIFETIME, nonceFor, readState, startedIn, type Jar } from './login'
import { readMessage, type Message } from './message'
import { LaunchRefusal } from './refusal'
import { verifyToken } from './verify-token'

/** Proof that this browser's user is `message.person` at the platform. Only this file makes one. */
export interface Launch {
  id: string
  platform: LtiPlatform
  message: Message
}

/** Checks all that a platform has posted. */
export async function acceptLaunch(ctx: Context, form: Record<string, string | undefined>, jar: Jar): Promise<Launch> {
  const { state = '', id_token: token, error } = form
  const { id, platformId } = readState(ctx, state)
  if (!startedIn(ctx, jar, id)) throw new LaunchRefusal('browser')
  if (error) throw new LaunchRefusal('denied', /^\w{1,60}$/.test(error) ? error : '')
  if (!token) throw new LaunchRefusal('request', 'id_token')
  const platform = await ctx.db.ltiPlatform.findUnique({ where: { id: platformId } })
  if (!platform) throw new LaunchRefusal('platform')
  const claims = await verifyToken(ctx, platform, token)
  if (claims.nonce !== nonceFor(ctx, state)) throw new LaunchRefusal('nonce')
  const message = readMessage(ctx, platform, claims)

  await ctx.db.ltiLaunch.deleteMany({ where: { expiresAt: { lte: ctx.now() } } })
  const expiresAt = new Date(ctx.now().getTime() + LAUNCH_LIFETIME)
  const data = { id, platformId, messageJson: JSON.stringify(message), expiresAt }
  if ((await ctx.db.ltiLaunch.createMany({ data, skipDuplicates: true })).count === 0) throw new LaunchRefusal('replay')
  return { id, platform, message }
}

/** A launch of this browser that is waiting for an answer from its user. */
export async function resumeLaunch(ctx: Context, id: string, jar: Jar): Promise<Launch> {
  const where = { id, expiresAt: { gt: ctx.now() } }
  const mine = isId(id) && startedIn(ctx, jar, id)
  const row = mine ? await ctx.db.ltiLaunch.findFirst({ where, include: { platform: true } }) : null
  if (!row?.messageJson) throw new AppError('link-invalid', 'This launch is over. Open the link again.')
  return { id, platform: row.platform, message: JSON.parse(row.messageJson) }
}

export async function endLaunch(ctx: Context, { id }: Launch): Promise<void> {
  await ctx.db.ltiLaunch.updateMany({ where: { id }, data: { messageJson: null } })
}

export function findLink(ctx: Context, launch: Launch): Promise<(LtiCourse & { course: Course }) | null> {
  const { deploymentId, contextId } = launch.message
  const where = { platformId: launch.platform.id, deploymentId, contextId }
  return ctx.db.ltiCourse.findFirst({ where, include: { course: true } })
}
