import type { PackBundle } from '../../../grader/pack'
import type { Context } from '../../base/context'
import { recordAudit, type AuditEvent } from '../../base/record-audit'
import { lockPacks, moveItems, storePackVersion } from './store-pack-version'
import { describeContents } from './stored-description'

/** Running courses move to new checkers, and are told. An archived course keeps those that it had. */
export async function storeBuiltInPacks(ctx: Context, bundles: PackBundle[]): Promise<void> {
  for (const bundle of bundles) {
    const description = await describeContents(ctx.grader, bundle)
    await ctx.transaction(async () => {
      await lockPacks(ctx)
      const identity = { slug: bundle.id, builtIn: true }
      const pack = (await ctx.db.pack.findFirst({ where: identity })) ?? (await ctx.db.pack.create({ data: identity }))
      const versionId = await storePackVersion(ctx, pack.id, bundle, description)
      const running = { packVersion: { packId: pack.id }, assignment: { course: { archivedAt: null } } }
      const moved = await moveItems(ctx, running, versionId, description)
      if (moved.length === 0) return

      const where = { id: { in: moved.map(({ id }) => id) } }
      await ctx.db.assignment.updateMany({ where, data: { checkersChangedAt: ctx.now() } })
      const events = moved.map(({ courseId, slug }): AuditEvent => ({
        action: 'pack.upgraded',
        courseId,
        actorId: null,
        details: { assignment: slug, pack: bundle.id, version: bundle.version },
      }))
      await recordAudit(ctx, ...events)
    })
  }
}
