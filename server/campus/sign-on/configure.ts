import { z } from 'zod'
import { requireAdmin, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { invalidField } from '../../base/errors'
import { fieldProblems } from '../../base/field-problems'
import { line, parseInput } from '../../base/input'
import { changes, recordAudit } from '../../base/record-audit'
import { checkProvider, isProtected } from './provider'
import {
  readSignOn,
  redirectUri,
  SIGN_ON_SETTING,
  writeSignOn,
  type SignOnSettings,
} from '../../people/accounts/sign-on-settings'

const words = z
  .string()
  .max(5000)
  .default('')
  .transform((text) => [...new Set(text.split(/[\s,;]+/).filter(Boolean))])

const schema = z.object({
  name: line,
  issuer: z
    .string()
    .trim()
    .max(500)
    .overwrite((text) => text.replace(/\/\.well-known\/openid-configuration$/, ''))
    .refine((text) => isProtected(text) && !/[?#@]|\/\.well-known\//.test(text), fieldProblems.notHttpsIssuer),
  clientId: line,
  /** Empty keeps the stored one. */
  clientSecret: z.string().trim().max(2000).default(''),
  scopes: words,
  loginClaim: line
    .refine((claim) => claim !== 'email', fieldProblems.emailClaim)
    .nullable()
    .default(null),
  domains: words
    .transform((domains) => domains.map((domain) => domain.replace(/^@/, '').toLowerCase()))
    .refine(
      (domains) => domains.every((domain) => /^[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)*$/u.test(domain)),
      fieldProblems.notDomains,
    ),
  trustEmails: z.boolean().default(false),
  passwordsOff: z.boolean().default(false),
})

export interface SignOnView {
  redirectUri: string
  settings: Omit<SignOnSettings, 'clientSecret' | 'authentication'> | null
}

export async function getSignOn(ctx: Context, actor: Actor): Promise<SignOnView> {
  requireAdmin(actor)
  const stored = await readSignOn(ctx)
  if (!stored) return { redirectUri: redirectUri(ctx), settings: null }
  const { clientSecret, authentication, ...settings } = stored
  return { redirectUri: redirectUri(ctx), settings }
}

/** A stored secret is only ever sent to the provider that it was entered for. */
async function storedSecret(ctx: Context, issuer: string, clientId: string): Promise<string> {
  const stored = await readSignOn(ctx)
  if (!stored) throw invalidField('clientSecret', 'empty')
  if (new URL(stored.issuer).href === new URL(issuer).href && stored.clientId === clientId) return stored.clientSecret
  throw invalidField('clientSecret', 'secretNeededAgain')
}

export async function saveSignOn(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  requireAdmin(actor)
  const { issuer, clientId, clientSecret: entered, ...rules } = parseInput(schema, input)
  const clientSecret = entered || (await storedSecret(ctx, issuer, clientId))
  const client = await checkProvider({ issuer, clientId, clientSecret }, redirectUri(ctx)).catch((error) => {
    ctx.log.warn({ err: error }, 'The OpenID provider failed its check')
    throw error
  })
  // Only a whole sign-in shows that the provider works, and that an administrator can still get in.
  const administrators = { issuer: client.issuer, user: { isAdmin: true } }
  if (rules.passwordsOff && (await ctx.db.identity.count({ where: administrators })) === 0) {
    throw invalidField('passwordsOff', 'ownAccountNotConnected')
  }
  await ctx.transaction(async () => {
    const before = await readSignOn(ctx)
    await writeSignOn(ctx, { ...rules, ...client })
    const { name, ...shown } = rules
    const details = changes(
      { ...before, provider: before?.name },
      { ...shown, provider: name, issuer: client.issuer, clientId },
    )
    if (before && before.clientSecret !== clientSecret) details.newSecret = true
    if (Object.keys(details).length === 0) return
    await recordAudit(ctx, { action: 'sign-on.changed', courseId: null, actorId: actor.id, details })
  })
  ctx.log.info({ actorId: actor.id, issuer: client.issuer, ...rules }, 'Single sign-on was configured')
}

/** Passwords work again. Identities are kept, for when the provider comes back. */
export async function removeSignOn(ctx: Context, actor: Actor): Promise<void> {
  requireAdmin(actor)
  await ctx.transaction(async () => {
    const { count } = await ctx.db.setting.deleteMany({ where: { key: SIGN_ON_SETTING } })
    if (count > 0) await recordAudit(ctx, { action: 'sign-on.removed', courseId: null, actorId: actor.id })
  })
  ctx.log.info({ actorId: actor.id }, 'Single sign-on was removed')
}
