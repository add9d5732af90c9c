import type { Context } from '../../../base/context'
import { requireRole, type Actor } from '../../../people/access'
import { listCoursePacks, type PackSummary } from '../list-course-packs'
import { rulesInForce, type OwnPackRules } from '../own-pack-rules'
import { listUploads, type UploadView } from './upload-view'

export interface PacksPage {
  rules: OwnPackRules
  uploads: UploadView[]
  packs: PackSummary[]
}

export async function getPacksPage(ctx: Context, actor: Actor, ref: { course: string }): Promise<PacksPage> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const packs = await listCoursePacks(ctx, actor, ref)
  return { rules: await rulesInForce(ctx), uploads: await listUploads(ctx, course.id), packs }
}
