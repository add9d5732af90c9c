// Whether instructors may install packs themselves. Their code is then untrusted, which only bubblewrap makes safe.
import { z } from 'zod'
import type { PackBundle } from '../../../grader/pack'
import { changedFields, savedValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import { AppError, invalidField } from '../../base/errors'
import { parseInput } from '../../base/input'
import { changes, recordAudit } from '../../base/record-audit'
import { readSetting, writeSetting } from '../../base/settings'
import { requireAdmin, requireRole, requireUnarchived, type Actor, type CourseAccess } from '../../people/access'
import { lockPacks } from './store-pack-version'

export interface OwnPackRules {
  allowed: boolean
  /** Origins, such as `https://github.com`. */
  gitHosts: string[]
}

/** What an instructor has installed is marked, so that the mark goes wherever the code goes: to workers, and into backups. */
export type StoredBundle = PackBundle & { byInstructor?: true }

/** Whether this process would refuse to run a pack's code outside bubblewrap. */
export function requiresBubblewrap(): boolean {
  return process.env.PIGEONHOLE_BUBBLEWRAP === 'required'
}

async function storedRules(ctx: Context): Promise<OwnPackRules> {
  const json = await readSetting(ctx.db, 'own-packs')
  return json ? JSON.parse(json) : { allowed: false, gitHosts: [] }
}

export async function rulesInForce(ctx: Context): Promise<OwnPackRules> {
  const rules = await storedRules(ctx)
  return rules.allowed && requiresBubblewrap() ? rules : { allowed: false, gitHosts: [] }
}

export async function requirePackManager(
  ctx: Context,
  actor: Actor,
  course: string,
): Promise<CourseAccess & { rules: OwnPackRules }> {
  const access = await requireRole(ctx, actor, course, 'instructor')
  const rules = await rulesInForce(ctx)
  if (!rules.allowed) throw new AppError('own-packs-off', 'On this server, only an administrator installs packs.')
  requireUnarchived(access.course)
  return { ...access, rules }
}

export async function getOwnPackRules(ctx: Context, actor: Actor): Promise<OwnPackRules & { bubblewrap: boolean }> {
  requireAdmin(actor)
  return { ...(await storedRules(ctx)), bubblewrap: requiresBubblewrap() }
}

function originOf(host: string): string {
  const url = URL.parse(host.includes('://') ? host : `https://${host}`)
  const isHostAlone = url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` && !host.includes('*')
  if (!isHostAlone) throw invalidField('gitHosts', 'notHosts')
  return url.origin
}

const schema = savedValues.extend({ allowed: z.boolean(), gitHosts: z.string().max(4000) })

/** Spaces or commas separate the hosts. Packs that are installed stay so. */
export function setOwnPackRules(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  requireAdmin(actor)
  const typed = parseInput(schema, input)
  return ctx.transaction(async () => {
    await lockPacks(ctx)
    const stored = await storedRules(ctx)
    const present = { allowed: stored.allowed, gitHosts: stored.gitHosts.join(', ') }
    const { allowed, gitHosts } = { ...present, ...changedFields(typed, present) }
    const rules: OwnPackRules = { allowed, gitHosts: [...new Set((gitHosts.match(/[^\s,]+/g) ?? []).map(originOf))] }
    const details = changes(stored, rules)
    if (Object.keys(details).length === 0) return
    await writeSetting(ctx.db, 'own-packs', JSON.stringify(rules))
    await recordAudit(ctx, { action: 'pack.rules-changed', courseId: null, actorId: actor.id, details })
  })
}
