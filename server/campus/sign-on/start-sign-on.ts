import * as oidc from 'openid-client'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { sealFlow } from './flow'
import { discover } from './provider'
import { SignOnRefusal } from './refusal'
import { readSignOn, redirectUri, type SignOnSettings } from '../../people/accounts/sign-on-settings'

/** A cookie holds 4 KB. */
const MAX_PATH_LENGTH = 1500

export interface Departure {
  /** Where to send the browser. */
  url: string
  state: string
  /** For the cookie. */
  sealed: string
}

export async function reachProvider(ctx: Context): Promise<{ settings: SignOnSettings; config: oidc.Configuration }> {
  const settings = await readSignOn(ctx)
  if (!settings) throw new SignOnRefusal('off')
  const config = await discover(settings).catch((cause) => Promise.reject(new SignOnRefusal('unreachable', { cause })))
  return { settings, config }
}

async function depart(ctx: Context, next: string, ask: boolean, connecting?: string): Promise<Departure> {
  const { settings, config } = await reachProvider(ctx)
  const [state, nonce, verifier] = [oidc.randomState(), oidc.randomNonce(), oidc.randomPKCECodeVerifier()]
  const url = oidc.buildAuthorizationUrl(config, {
    redirect_uri: redirectUri(ctx),
    scope: [...new Set(['openid', 'email', 'profile', ...settings.scopes])].join(' '),
    code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
    state,
    nonce,
    ...(ask && { prompt: 'login' }),
  })
  const flow = { issuer: settings.issuer, state, nonce, verifier, connecting }
  return {
    url: url.href,
    state,
    sealed: await sealFlow(ctx, { ...flow, next: next.length > MAX_PATH_LENGTH ? '/' : next }),
  }
}

/** With `ask`, the provider asks who it is even if it remembers someone. */
export function startSignOn(ctx: Context, input: { next: string; ask?: boolean }): Promise<Departure> {
  return depart(ctx, input.next, input.ask ?? false)
}

export interface Connection {
  provider: string
  connected: boolean
  mayConnect: boolean
}

/** Null without a provider. An identity is replaced only after a one-time link, as a forgotten password is. */
export async function getConnection(ctx: Context, actor: Actor): Promise<Connection | null> {
  const settings = await readSignOn(ctx)
  if (!settings) return null
  const connected = (await ctx.db.identity.count({ where: { issuer: settings.issuer, userId: actor.id } })) > 0
  const session = actor.sessionId ? await ctx.db.session.findUnique({ where: { id: actor.sessionId } }) : null
  const mayConnect = session?.method === 'link' || (session?.method === 'password' && !connected)
  return { provider: settings.name, connected, mayConnect }
}

/** The provider asks who it is: on a shared computer it may remember the previous person. */
export async function startConnecting(ctx: Context, actor: Actor, input: { next: string }): Promise<Departure> {
  if (!(await getConnection(ctx, actor))?.mayConnect) {
    throw new AppError('forbidden', 'Sign in with a password or a one-time link to connect an identity.')
  }
  return depart(ctx, input.next, true, actor.sessionId)
}
