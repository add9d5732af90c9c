import type { Context } from '../../base/context'
import { loadDescription } from '../packs/pack-versions'

/** By the version that the item has now, which is also a regrade's. False for a submission that is gone. */
export async function isHeavySubmission(ctx: Context, id: string): Promise<boolean> {
  const [item] = await ctx.db.$queryRaw<{ packVersionId: string | null; exercise: string }[]>`
    select item."packVersionId", item.exercise
    from "Submission" s join "AssignmentItem" item on item.id = s."itemId" where s.id = ${id}::uuid`
  if (!item?.packVersionId) return false
  const { exercises } = await loadDescription(ctx, item.packVersionId)
  return exercises.some((exercise) => exercise.id === item.exercise && exercise.heavy)
}
