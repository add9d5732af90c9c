import { isCompiled } from '../../../grader'
import type { Context } from '../../base/context'
import { loadDescription, mayRunHere } from '../packs/pack-versions'

export interface Needs {
  /** Its exercise is, or its source may have to wait for a compiler. */
  isHeavy: boolean
  /** Its pack is an instructor's, and this process may not run one. */
  needsOtherWorker: boolean
}

interface Row {
  packVersionId: string | null
  sentTo: string | null
  exercise: string
  language: string | null
}

/**
 * By the version that the item has now, which is also a regrade's. Until it is graded, a submission also needs the version
 * that it was sent to. One that is gone needs nothing.
 */
export async function needsOfSubmission(ctx: Context, id: string): Promise<Needs> {
  const [item] = await ctx.db.$queryRaw<Row[]>`
    select item."packVersionId", item.exercise, s.language, case when s.status <> 'done' then s."packVersionId" end as "sentTo"
    from "Submission" s join "AssignmentItem" item on item.id = s."itemId" where s.id = ${id}::uuid`
  if (!item?.packVersionId) return { isHeavy: false, needsOtherWorker: false }
  const { exercises } = await loadDescription(ctx, item.packVersionId)
  return {
    isHeavy:
      isCompiled(item.language ?? '') || exercises.some((exercise) => exercise.id === item.exercise && exercise.heavy),
    needsOtherWorker: !(await mayRunHere(ctx, item.sentTo ?? item.packVersionId)),
  }
}
