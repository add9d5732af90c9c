import { withoutShuffles, type FixedBundle } from '../../../grader/fixed-question'
import type { Context } from '../../base/context'

/** Gives a course's copy questions of its own, and points its assignments at them. An edit then stays in its course. */
export async function copyFixedQuestions(ctx: Context, originalId: string, courseId: string): Promise<void> {
  const packs = await ctx.db.pack.findMany({ where: { courseId: originalId }, select: { id: true, slug: true } })
  for (const { id, slug } of packs) {
    const present = await ctx.db.packVersion.findFirst({ where: { currentOf: { id } }, omit: { id: true } })
    if (!present) continue
    const bundle: FixedBundle = JSON.parse(present.bundleJson)
    const bundleJson = JSON.stringify({ ...bundle, fixed: withoutShuffles(bundle.fixed) })

    const { id: packId } = await ctx.db.pack.create({ data: { courseId, slug, builtIn: false } })
    const { id: packVersionId } = await ctx.db.packVersion.create({ data: { ...present, packId, bundleJson } })
    await ctx.db.pack.update({ where: { id: packId }, data: { currentVersionId: packVersionId } })
    await ctx.db.assignmentItem.updateMany({
      where: { assignment: { courseId }, exercise: slug },
      data: { packVersionId },
    })
  }
}
