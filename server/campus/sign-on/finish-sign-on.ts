import * as oidc from 'openid-client'
import type { Actor } from '../../people/access'
import type { NewSession } from '../../people/accounts/sessions'
import type { Context } from '../../base/context'
import { admitPerson } from './admit-person'
import type { Flow } from './flow'
import { readClaims, saysVerified, type Claims } from './read-claims'
import { SignOnRefusal } from './refusal'
import { redirectUri, type SignOnSettings } from '../../people/accounts/sign-on-settings'
import { reachProvider } from './start-sign-on'

/** Some providers put the claims in the ID token, and others only in their UserInfo answer. */
async function fetchClaims(
  config: oidc.Configuration,
  settings: SignOnSettings,
  url: URL,
  flow: Flow,
): Promise<Claims> {
  const checks = { expectedState: flow.state, expectedNonce: flow.nonce, pkceCodeVerifier: flow.verifier }
  const tokens = await oidc.authorizationCodeGrant(config, url, checks)
  const token = tokens.claims()!
  const complete = ['email', 'email_verified', 'name', settings.loginClaim ?? 'sub'].every((claim) => claim in token)
  if (complete || !config.serverMetadata().userinfo_endpoint) return token
  const info = await oidc.fetchUserInfo(config, tokens.access_token, token.sub)
  // One source's `email_verified` says nothing about the other's address.
  const sources = [info, token].filter((source) => source.email)
  const source = sources.find((one) => saysVerified(one) !== undefined) ?? sources.at(0)
  return {
    ...info,
    ...token,
    email: source?.email,
    email_verified: source && saysVerified(source),
    xms_edov: undefined,
  }
}

/** `query` is what the provider sent the browser back with, and `actor` whoever is signed in there now. */
export async function finishSignOn(
  ctx: Context,
  actor: Actor | null,
  { flow, query }: { flow: Flow | null; query: URLSearchParams },
): Promise<NewSession> {
  if (!flow || (flow.connecting && flow.connecting !== actor?.sessionId)) throw new SignOnRefusal('expired')
  const { settings, config } = await reachProvider(ctx)
  if (flow.issuer !== settings.issuer) throw new SignOnRefusal('expired')
  const claims = await fetchClaims(config, settings, new URL(`${redirectUri(ctx)}?${query}`), flow).catch((error) => {
    // The error itself is not passed on to the log, since it may hold the tokens.
    const said = [error.message, error.cause?.message, error.error, error.error_description].filter(Boolean).join(': ')
    throw new SignOnRefusal(error.error === 'access_denied' ? 'denied' : 'failed', { cause: new Error(said) })
  })
  return admitPerson(ctx, readClaims(settings, claims), flow.connecting ? actor : null)
}
