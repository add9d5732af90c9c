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

export function readClaims(settings: SignOnSettings, claims: Claims): Person {
  if (!/^[\x20-\x7e]{1,255}$/.test(claims.sub)) throw new SignOnRefusal('failed')
  const address = identifier(emailSchema, claims.email)
  const verified = claims.email_verified ?? settings.trustEmails
  const email = verified === true || verified === 'true' ? address : null
  const login = settings.loginClaim ? identifier(line.toLowerCase(), claims[settings.loginClaim]) : null
  const unverified = address !== email
  if (settings.domains.length > 0 && !settings.domains.includes(email?.split('@')[1] ?? '')) {
    throw new SignOnRefusal(unverified ? 'unverified' : 'domain')
  }
  const fullName = [claims.given_name, claims.family_name].filter((part) => typeof part === 'string').join(' ')
  const names = [claims.name, fullName, login, email?.split('@')[0]]
  const name = names.map((text) => line.safeParse(text).data).find(Boolean) ?? claims.sub
  return { issuer: settings.issuer, subject: claims.sub, name, email, login, unverified }
}
