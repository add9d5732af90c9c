import { requireRole, type Actor } from '../access'
import type { Context } from '../context'
import { AppError } from '../errors'
import { isSlug } from '../input'
import { newSecret } from '../secrets'

export function newJoinCode(): string {
  return newSecret(12)
}

function joinUrl(ctx: Context, code: string): string {
  return `${ctx.url}/join/${code}`
}

/** The URL, or null when joining is switched off. */
export async function getJoinLink(ctx: Context, actor: Actor, ref: { course: string }): Promise<string | null> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const link = await ctx.db.joinLink.findFirst({ where: { courseId: course.id, sectionId: null } })
  return link && joinUrl(ctx, link.code)
}

/** Ends the present link, and makes a new one if `enabled`. */
export async function resetJoinLink(
  ctx: Context,
  actor: Actor,
  input: { course: string; enabled: boolean },
): Promise<string | null> {
  const { course } = await requireRole(ctx, actor, input.course, 'instructor')
  return ctx.transaction(async () => {
    await ctx.db.joinLink.deleteMany({ where: { courseId: course.id, sectionId: null } })
    if (!input.enabled) return null
    const { code } = await ctx.db.joinLink.create({ data: { courseId: course.id, code: newJoinCode() } })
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
