// A login stores nothing, since anyone may start one. The state names the launch, the platform and a deadline; the nonce
// is a keyed hash of that state, and the browser's cookie a keyed hash of the launch's id.
import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto'
import { z } from 'zod'
import type { Context } from '../../base/context'
import { isId } from '../../base/input'
import { HOUR, MINUTE } from '../../base/time'
import { identifier, platformUrl } from './fields'
import { toolUrls } from './names'
import { LaunchRefusal } from './refusal'

const LOGIN_LIFETIME = 10 * MINUTE
/** Time to sign in, to create a course and to set its first assignment. */
export const LAUNCH_LIFETIME = HOUR

const keyed = (ctx: Context, purpose: string, text: string): string =>
  createHmac('sha256', ctx.seedSecret).update(`lti ${purpose} ${text}`).digest('hex')

export const nonceFor = (ctx: Context, state: string): string => keyed(ctx, 'nonce', state)

/** One for each launch, so that several tabs can launch at once. */
export const launchCookieName = (id: string): string => `pigeonhole_lti_${id}`

export function launchCookie(ctx: Context, id: string) {
  return {
    name: launchCookieName(id),
    value: keyed(ctx, 'browser', id),
    maxAge: LAUNCH_LIFETIME / 1000,
    path: '/lti',
    httpOnly: true,
    sameSite: 'lax',
    secure: ctx.url.startsWith('https:'),
  } as const
}

/** Reads one of the browser's cookies. */
export type Jar = (name: string) => string | undefined

export function startedIn(ctx: Context, jar: Jar, id: string): boolean {
  const [given, right] = [jar(launchCookieName(id)) ?? '', keyed(ctx, 'browser', id)].map((text) => Buffer.from(text))
  return given.length === right.length && timingSafeEqual(given, right)
}

export function readState(ctx: Context, state: string): { id: string; platformId: string } {
  const [id, platformId = '', deadline] = state.split('.')
  if (!isId(id) || !isId(platformId) || !(Number(deadline) > ctx.now().getTime())) throw new LaunchRefusal('state')
  return { id, platformId }
}

const blankIsAbsent = z.preprocess((value) => value || undefined, identifier.optional())

const schema = z.object({
  iss: platformUrl,
  login_hint: z.string().min(1),
  lti_message_hint: z.string().optional(),
  client_id: blankIsAbsent,
  lti_deployment_id: blankIsAbsent,
})

/** Answers a platform's request to start a login with the address that the browser goes to next. */
export async function startLogin(ctx: Context, input: unknown): Promise<{ id: string; url: string }> {
  const { data, error } = schema.safeParse(input)
  if (!data) throw new LaunchRefusal('request', error.issues[0].path.join('.'))
  const found = await ctx.db.ltiPlatform.findMany({ where: { issuer: data.iss, clientId: data.client_id } })
  const deployed = found.filter(({ deploymentIds }) => deploymentIds.includes(data.lti_deployment_id ?? ''))
  const [platform, another] = deployed.length > 0 ? deployed : found
  if (!platform) throw new LaunchRefusal('platform', `${data.iss} ${data.client_id ?? ''}`)
  if (another) throw new LaunchRefusal('request', 'client_id')

  const id = randomUUID()
  const state = [id, platform.id, ctx.now().getTime() + LOGIN_LIFETIME].join('.')
  const url = new URL(platform.authUrl)
  const query = {
    scope: 'openid',
    response_type: 'id_token',
    response_mode: 'form_post',
    prompt: 'none',
    client_id: platform.clientId,
    redirect_uri: toolUrls(ctx.url).launch,
    state,
    nonce: nonceFor(ctx, state),
    login_hint: data.login_hint,
    lti_message_hint: data.lti_message_hint,
  }
  for (const [name, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(name, value)
  return { id, url: url.href }
}
