import type { z } from 'zod'
import { email as emailSchema, line } from '../../base/input'
import { SignOnRefusal } from './refusal'
import type { SignOnSettings } from '../../people/accounts/sign-on-settings'

/** Only what the provider vouches for: an unverified address does not get this far. */
export interface Person {
  issuer: string
  subject: string
  name: string
  email: string | null
  login: string | null
  /** The provider gave an address that it has not verified. */
  unverified: boolean
}

export type Claims = { sub: string } & Record<string, unknown>

/** Directories give even a single value as a list, and some logins are numbers. */
function identifier(schema: z.ZodType<string>, claim: unknown): string | null {
  const value = Array.isArray(claim) && claim.length === 1 ? claim[0] : claim
  const text = Number.isSafeInteger(value) ? String(value) : value
  // In lower case the Kelvin sign is a plain k, and would spell someone else's address.
  if (typeof text !== 'string' || text !== text.normalize('NFC')) return null
  return schema.safeParse(text).data ?? null
}

/** Whether a source vouches for its address, or undefined if it does not say. Entra has a claim of its own for that. */
export function saysVerified(claims: Record<string, unknown>): boolean | undefined {
  const said = claims.email_verified ?? claims.xms_edov
  if (said === undefined || said === null) return undefined
  return said === true || said === 'true' || said === '1' || said === 1
}

/** Anyone can open a personal Google account under a campus address, and keep it. Only a managed one has `hd`. */
function isManagedBy(domain: string, { issuer, domains }: SignOnSettings, { hd }: Claims): boolean {
  if (new URL(issuer).host !== 'accounts.google.com' || domain === 'gmail.com') return true
  if (typeof hd !== 'string') return false
  const manager = hd.toLowerCase()
  return domains.includes(manager) || domain.endsWith(`.${manager}`)
}

export function readClaims(settings: SignOnSettings, claims: Claims): Person {
  if (!/^[\x20-\x7e]{1,255}$/.test(claims.sub)) throw new SignOnRefusal('failed')
  const address = identifier(emailSchema, claims.email)
  const email = (saysVerified(claims) ?? settings.trustEmails) ? address : null
  const login = settings.loginClaim ? identifier(line.toLowerCase(), claims[settings.loginClaim]) : null
  const unverified = address !== email
  const domain = email?.split('@')[1] ?? ''
  if (settings.domains.length > 0 && !(settings.domains.includes(domain) && isManagedBy(domain, settings, claims))) {
    throw new SignOnRefusal(unverified ? 'unverified' : 'domain')
  }
  const fullName = [claims.given_name, claims.family_name].filter((part) => typeof part === 'string').join(' ')
  const names = [claims.name, fullName, login, email?.split('@')[0]]
  const name = names.map((text) => line.safeParse(text).data).find(Boolean) ?? claims.sub
  return { issuer: settings.issuer, subject: claims.sub, name, email, login, unverified }
}
