import { z } from 'zod'
import { requireAdmin, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { notFound, onDuplicate } from '../../base/errors'
import { isId, line, parseInput } from '../../base/input'
import { changes, recordAudit, type AuditAction, type AuditDetails } from '../../base/record-audit'
import { changedFields, type FormValues } from '../../base/changed-fields'
import { identifier, platformUrl } from './fields'
import { identityIssuer } from './names'

export const platformInput = z.object({
  /** By default the issuer's host. */
  name: line.nullish(),
  issuer: platformUrl,
  clientId: identifier,
  deploymentIds: z.array(identifier).max(1000),
  authUrl: platformUrl,
  tokenUrl: platformUrl,
  jwksUrl: platformUrl,
  tokenAudience: line.nullish(),
  serviceOrigins: z.array(platformUrl).max(20).default([]),
})

/** Accounts hang on the issuer and the client id, so those two never change. */
const platformChange = platformInput.omit({ issuer: true, clientId: true })

export type PlatformInput = z.input<typeof platformInput>
export type PlatformView = z.output<typeof platformInput> & { id: string; name: string }

const omit = { keysJson: true, keysFetchedAt: true } as const

function audit(ctx: Context, actor: Actor, action: AuditAction, details: AuditDetails): Promise<void> {
  return recordAudit(ctx, { action, courseId: null, actorId: actor.id, details })
}

export async function registerPlatform(ctx: Context, actor: Actor, input: PlatformInput): Promise<PlatformView> {
  requireAdmin(actor)
  const fields = parseInput(platformInput, input)
  return ctx.transaction(async () => {
    const platform = await ctx.db.ltiPlatform
      .create({ data: { ...fields, name: fields.name ?? new URL(fields.issuer).host }, omit })
      .catch(onDuplicate('already-registered', 'A platform with this issuer and client id is already registered.'))
    await audit(ctx, actor, 'platform.added', { platform: platform.name, issuer: platform.issuer })
    return platform
  })
}

type PlatformValues = Omit<PlatformView, 'id' | 'issuer' | 'clientId'>

/** As the form holds them. */
export function platformValues(platform: PlatformValues): PlatformValues {
  const { name, deploymentIds, authUrl, tokenUrl, jwksUrl, tokenAudience, serviceOrigins } = platform
  return { name, deploymentIds, authUrl, tokenUrl, jwksUrl, tokenAudience, serviceOrigins }
}

/** With `saved`, the values that a form started from, only what differs from them is changed. */
export async function changePlatform(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof platformChange> & { id: string; saved?: FormValues },
): Promise<void> {
  requireAdmin(actor)
  const fields = parseInput(platformChange, input)
  await ctx.transaction(async () => {
    const before = isId(input.id) ? await ctx.db.ltiPlatform.findUnique({ where: { id: input.id } }) : null
    if (!before) throw notFound('platform')
    const typed = { ...fields, name: fields.name ?? undefined, saved: input.saved }
    const given = changedFields(typed, platformValues(before))
    await ctx.db.ltiPlatform.update({
      where: { id: before.id },
      data: { ...given, keysJson: null, keysFetchedAt: null },
    })
    const changed = changes(before, given)
    if (Object.keys(changed).length > 0)
      await audit(ctx, actor, 'platform.changed', { platform: before.name, ...changed })
  })
}

/** Unlinks its courses and ends its sessions. Accounts and work stay, and registering it again finds the accounts. */
export async function removePlatform(ctx: Context, actor: Actor, { id }: { id: string }): Promise<void> {
  requireAdmin(actor)
  const platform = isId(id) ? await ctx.db.ltiPlatform.findUnique({ where: { id } }) : null
  if (!platform) throw notFound('platform')
  await ctx.transaction(async () => {
    const user = { identities: { some: { issuer: identityIssuer(platform) } } }
    await ctx.db.session.deleteMany({ where: { method: 'lti', user } })
    await ctx.db.ltiPlatform.deleteMany({ where: { id } })
    await audit(ctx, actor, 'platform.removed', { platform: platform.name, issuer: platform.issuer })
  })
}

export async function listPlatforms(ctx: Context, actor: Actor): Promise<(PlatformView & { courses: number })[]> {
  requireAdmin(actor)
  const include = { _count: { select: { courses: true } } }
  const platforms = await ctx.db.ltiPlatform.findMany({ omit, include, orderBy: { id: 'asc' } })
  return platforms.map(({ _count, ...platform }) => ({ ...platform, courses: _count.courses }))
}
