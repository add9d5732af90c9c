import type { PackBundle, PackDescription } from '../../../grader/pack'
import type { Context } from '../../base/context'
import { CURRENT_FORMAT_PREFIX, writeDescription } from './stored-description'

const inOldFormat = { NOT: { descriptionJson: { startsWith: CURRENT_FORMAT_PREFIX } } }

/** Only the starter code goes. The texts and the languages stay as they were stored. */
async function upgradePackVersion(ctx: Context, id: string): Promise<void> {
  const row = await ctx.db.packVersion.findFirst({
    where: { id, ...inOldFormat },
    select: { bundleJson: true, descriptionJson: true },
  })
  if (!row) return
  const old = JSON.parse(row.descriptionJson) as PackDescription
  const described = await ctx.grader.describe(JSON.parse(row.bundleJson) as PackBundle)
  const exercises = old.exercises.map(({ languages, ...exercise }) => ({
    ...exercise,
    api: described.exercises.find((other) => other.id === exercise.id)!.api,
    languageIds: languages.map((language) => language.id),
  }))
  // Another server may have stored or upgraded this version meanwhile.
  await ctx.db.packVersion.updateMany({
    where: { id, ...inOldFormat },
    data: { descriptionJson: writeDescription({ ...old, exercises }) },
  })
  ctx.memory.descriptions.delete(id)
}

/**
 * Gives the versions that release 0.1.0 stored their signatures. These come from a grading process, so never call this
 * in a transaction. A version that cannot be described keeps its stored starter code, and is tried at the next start.
 */
export async function upgradePackVersions(ctx: Context): Promise<void> {
  for (const { id } of await ctx.db.packVersion.findMany({ where: inOldFormat, select: { id: true } })) {
    try {
      await upgradePackVersion(ctx, id)
    } catch (error) {
      ctx.log.warn({ err: error, packVersionId: id }, 'a pack version keeps its stored starter code')
    }
  }
}
