import type { Context } from '../../../base/context'
import { AppError } from '../../../base/errors'
import type { Actor } from '../../../people/access'
import { storeGivenPack, type GivenPack } from '../give-pack'
import { requirePackManager, type StoredBundle } from '../own-pack-rules'
import { lockPacks } from '../store-pack-version'
import { getUpload, type UploadRef } from './upload-view'

/** Gives a verified upload to its course. Earlier uploads of the same pack go, so that none undoes it by mistake. */
export async function installUpload(ctx: Context, actor: Actor, ref: UploadRef): Promise<GivenPack> {
  const { course } = await requirePackManager(ctx, actor, ref.course)
  const courseId = course.id
  return ctx.transaction(async () => {
    await lockPacks(ctx)
    const { id, status } = await getUpload(ctx, actor, ref)
    if (status !== 'verified')
      throw new AppError('pack-not-verified', `This upload is ${status}, so it cannot be installed.`)
    const { slug, origin, bundleJson, descriptionJson } = await ctx.db.packUpload.findUniqueOrThrow({ where: { id } })
    const bundle: StoredBundle = { ...JSON.parse(bundleJson!), byInstructor: true }
    const pack = { courseId, origin, bundle, description: JSON.parse(descriptionJson!) }
    const given = await storeGivenPack(ctx, actor.id, pack)
    const data = { status: 'installed', bundleJson: null, descriptionJson: null } as const
    await ctx.db.packUpload.update({ where: { id }, data, select: { id: true } })
    await ctx.db.packUpload.deleteMany({ where: { courseId, slug, id: { lt: id } } })
    return given
  })
}
