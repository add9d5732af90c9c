import type { PackBundle, StoredPackDescription } from '../../../grader/pack'
import type { Context } from '../../base/context'
import { writeDescription } from './stored-description'

/**
 * Makes a bundle the pack's current version, and returns that version's id. New submissions go to it; old ones keep
 * their grades. An assigned exercise that it no longer has stays on its old version.
 */
export function storePackVersion(
  ctx: Context,
  packId: string,
  bundle: PackBundle,
  description: StoredPackDescription,
): Promise<string> {
  return ctx.transaction(async () => {
    const key = { packId, hash: bundle.version }
    // The same content gives another bundle under another release of the grader.
    const content = { bundleJson: JSON.stringify(bundle), descriptionJson: writeDescription(description) }
    const { id } = await ctx.db.packVersion.upsert({
      where: { packId_hash: key },
      create: { ...key, ...content, createdAt: ctx.now() },
      update: content,
      select: { id: true },
    })
    ctx.memory.descriptions.delete(id)
    ctx.memory.bundles.delete(id)
    await ctx.db.pack.update({ where: { id: packId }, data: { currentVersionId: id } })
    await ctx.db.assignmentItem.updateMany({
      where: {
        packVersion: { packId, id: { not: id } },
        exercise: { in: description.exercises.map((exercise) => exercise.id) },
      },
      data: { packVersionId: id },
    })
    return id
  })
}
