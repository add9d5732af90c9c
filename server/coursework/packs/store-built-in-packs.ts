import type { PackBundle } from '../../../grader/pack'
import type { Context } from '../../base/context'
import { storePackVersion } from './store-pack-version'

export async function storeBuiltInPacks(ctx: Context, bundles: PackBundle[]): Promise<void> {
  for (const bundle of bundles) {
    const description = await ctx.grader.describe(bundle)
    await ctx.transaction(async () => {
      // Servers that start together take turns.
      await ctx.db.$executeRaw`select pg_advisory_xact_lock(hashtext('pigeonhole.packs'))`
      const identity = { slug: bundle.id, builtIn: true }
      const pack = (await ctx.db.pack.findFirst({ where: identity })) ?? (await ctx.db.pack.create({ data: identity }))
      await storePackVersion(ctx, pack.id, bundle, description)
    })
  }
}
