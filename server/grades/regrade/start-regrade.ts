import type { Actor } from '../../people/access'
import type { AssignmentRef } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { deleteRegrade, lockRegrade, LONG_TRANSACTION, regradeProgress } from './open-regrade'
import { enqueueRegrades } from './regrade-jobs'

/**
 * Queues every submission that an older version graded or is about to grade, and returns the regrade's id: null when
 * there is no such submission. One that is under way is kept. An outdated one hands over the reports that still hold,
 * to a regrade with a new id, so that a page left open cannot apply what it never showed.
 */
export function startRegrade(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<string | null> {
  return ctx.transaction(async () => {
    const { assignment, open } = await lockRegrade(ctx, actor, ref)
    if (open && !(await regradeProgress(ctx, open)).outdated) return open.id

    const { id } = await ctx.db.regrade.create({ data: { assignmentId: assignment.id, createdAt: ctx.now() } })
    if (open) {
      await ctx.db.$executeRaw`
        update "RegradeEntry" e set "regradeId" = ${id}::uuid from "Submission" s, "AssignmentItem" item
        where e."regradeId" = ${open.id}::uuid and s.id = e."submissionId" and item.id = s."itemId"
          and e."packVersionId" = item."packVersionId"`
      await deleteRegrade(ctx, open.id)
    }
    await ctx.db.$executeRaw`
      insert into "RegradeEntry" ("regradeId", "submissionId", "packVersionId")
      select ${id}::uuid, s.id, item."packVersionId" from "Submission" s join "AssignmentItem" item on item.id = s."itemId"
      where item."assignmentId" = ${assignment.id}::uuid and s."packVersionId" <> item."packVersionId"
      on conflict do nothing`
    if ((await ctx.db.regradeEntry.count({ where: { regradeId: id } })) === 0) {
      await deleteRegrade(ctx, id)
      return null
    }
    await enqueueRegrades(ctx)
    return id
  }, LONG_TRANSACTION)
}
