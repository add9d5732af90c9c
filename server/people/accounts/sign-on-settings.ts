import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { readSetting, writeSetting } from '../../base/settings'

export const SIGN_ON_SETTING = 'sign-on'

export interface Client {
  issuer: string
  clientId: string
  clientSecret: string
  /** How the provider wants to be given the secret, as found out on saving. */
  authentication: 'post' | 'basic'
}

export interface SignOnSettings extends Client {
  /** What the button calls the provider. */
  name: string
  /** Asked for besides `openid email profile`. */
  scopes: string[]
  loginClaim: string | null
  /** Empty allows all. */
  domains: string[]
  /** An address counts as verified where the provider does not say whether it is. */
  trustEmails: boolean
  passwordsOff: boolean
}

export async function readSignOn(ctx: Context): Promise<SignOnSettings | null> {
  const stored = await readSetting(ctx.db, SIGN_ON_SETTING)
  return stored ? JSON.parse(stored) : null
}

export function writeSignOn(ctx: Context, settings: SignOnSettings): Promise<void> {
  return writeSetting(ctx.db, SIGN_ON_SETTING, JSON.stringify(settings))
}

/** What anyone may know. `provider` is its name. */
export async function signInMethods(ctx: Context): Promise<{ provider: string | null; passwords: boolean }> {
  const settings = await readSignOn(ctx)
  return { provider: settings?.name ?? null, passwords: !settings?.passwordsOff }
}

/** For whatever takes or sets a password. */
export async function requirePasswords(ctx: Context): Promise<void> {
  if ((await signInMethods(ctx)).passwords) return
  throw new AppError('passwords-off', 'Passwords are turned off on this server. Use single sign-on.')
}

export function redirectUri(ctx: Context): string {
  return `${ctx.url}/sign-on/callback`
}
