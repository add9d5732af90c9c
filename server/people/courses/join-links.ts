import { requireRole, type Actor } from '../access'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { isSlug } from '../../base/input'
import { newSecret } from '../../base/secrets'
import { lockCourse, requireManager } from './lock-course'
import { findSection } from './sections'

export function newJoinCode(): string {
  return newSecret(12)
}

function joinUrl(ctx: Context, code: string): string {
  return `${ctx.url}/join/${code}`
}

/** With `sectionId`, the link that also puts people in that section. */
interface JoinLinkRef {
  course: string
  sectionId?: string | null
}

async function scopeOf(ctx: Context, courseId: string, { sectionId }: JoinLinkRef) {
  return { courseId, sectionId: sectionId ? (await findSection(ctx, courseId, sectionId)).id : null }
}

/** The URL, or null when joining is switched off. */
export async function getJoinLink(ctx: Context, actor: Actor, ref: JoinLinkRef): Promise<string | null> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const link = await ctx.db.joinLink.findFirst({ where: await scopeOf(ctx, course.id, ref) })
  return link && joinUrl(ctx, link.code)
}

/** Ends the present link, and makes a new one if `enabled`. With `keep`, one that exists stays: it may be handed out already. */
export async function resetJoinLink(
  ctx: Context,
  actor: Actor,
  input: JoinLinkRef & { enabled: boolean; keep?: boolean },
): Promise<string | null> {
  const { course } = await requireManager(ctx, actor, input.course)
  return ctx.transaction(async () => {
    // Or a double click would leave a second link that works and is shown nowhere.
    await lockCourse(ctx, course.id)
    const scope = await scopeOf(ctx, course.id, input)
    const kept = input.keep && (await ctx.db.joinLink.findFirst({ where: scope }))
    if (kept) return joinUrl(ctx, kept.code)
    await ctx.db.joinLink.deleteMany({ where: scope })
    if (!input.enabled) return null
    const { code } = await ctx.db.joinLink.create({ data: { ...scope, code: newJoinCode() } })
    return joinUrl(ctx, code)
  })
}

export async function findJoinLink(ctx: Context, code: string) {
  const link = isSlug(code) ? await ctx.db.joinLink.findUnique({ where: { code }, include: { course: true } }) : null
  if (!link || link.course.archivedAt) throw new AppError('link-invalid', 'This join link no longer works.')
  return link
}

/** For the page that the link opens. */
export async function inspectJoinLink(ctx: Context, code: string): Promise<{ slug: string; title: string }> {
  const { course } = await findJoinLink(ctx, code)
  return { slug: course.slug, title: course.title }
}
