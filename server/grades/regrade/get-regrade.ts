import type { Localized } from '../../../grader/pack'
import type { Actor } from '../../people/access'
import { findAssignment, type AssignmentRef } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { findOpenRegrade, regradeProgress, type RegradeProgress } from './open-regrade'
import { scoreChanges, type ScoreChange } from './score-changes'
import { summarizeItem } from '../../coursework/assignments/item-outline'

export interface RegradeView {
  title: string
  archived: boolean
  /** Each with the number of its submissions that rest on an older version. */
  exercises: { id: string; title: Localized<string>; behind: number }[]
  /** `changes` is null until it can be applied. */
  open: (RegradeProgress & { id: string; changes: ScoreChange[] | null }) | null
  /** How many students' answers stay with an earlier version of a question, because the present one does not fit them. */
  unfit: number
  lastAppliedAt: Date | null
}

export async function getRegrade(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<RegradeView> {
  const found = await findAssignment(ctx, actor, ref, 'instructor')
  const { access, assignment } = found
  const exercises: RegradeView['exercises'] = []
  for (const item of assignment.items) {
    const { id, title } = await summarizeItem(ctx, item)
    const where = { itemId: item.id, kind: 'code' as const, packVersionId: { not: item.packVersionId } }
    exercises.push({ id, title, behind: await ctx.db.submission.count({ where }) })
  }

  const regrade = await findOpenRegrade(ctx, assignment.id)
  let open: RegradeView['open'] = null
  if (regrade) {
    const progress = await regradeProgress(ctx, regrade)
    const ready = !progress.outdated && progress.done === progress.total
    open = { ...progress, id: regrade.id, changes: ready ? await scoreChanges(ctx, found, regrade.id) : null }
  }
  const { _max } = await ctx.db.regrade.aggregate({ where: { assignmentId: assignment.id }, _max: { appliedAt: true } })
  const [{ unfit }] = await ctx.db.$queryRaw<{ unfit: number }[]>`
    select count(distinct s."userId")::int as unfit from "AssignmentItem" item
    join "Variant" v on v."itemId" = item.id and v."unfitVersionId" = item."packVersionId"
    join "Submission" s on s."itemId" = item.id and s.seed = v.seed
    where item."assignmentId" = ${assignment.id}::uuid and item."withdrawnAt" is null`
  const archived = access.course.archivedAt !== null
  return { title: assignment.title, archived, exercises, open, unfit, lastAppliedAt: _max.appliedAt }
}
