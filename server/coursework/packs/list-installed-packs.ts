import { requireAdmin, type Actor } from '../../people/access'
import type { Context } from '../../base/context'

export interface InstalledPack {
  id: string
  course: { slug: string; title: string }
  origin: string | null
  version: string
  installedAt: Date
}

export async function listInstalledPacks(ctx: Context, actor: Actor): Promise<InstalledPack[]> {
  requireAdmin(actor)
  const grants = await ctx.db.packGrant.findMany({
    select: {
      course: { select: { slug: true, title: true } },
      pack: { select: { slug: true, origin: true, currentVersion: { select: { hash: true, createdAt: true } } } },
    },
    orderBy: [{ course: { createdAt: 'desc' } }, { pack: { slug: 'asc' } }],
  })
  return grants.map(({ course, pack: { slug, origin, currentVersion } }) => ({
    id: slug,
    course,
    origin,
    version: currentVersion!.hash,
    installedAt: currentVersion!.createdAt,
  }))
}
