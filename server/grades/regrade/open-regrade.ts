import type { Regrade } from '../../../prisma/generated/client'
import { requireUnarchived, type Actor } from '../../people/access'
import { findAssignment, type AssignmentRef, type FoundAssignment } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'

/** An assignment has at most one regrade that is not applied. */
export function findOpenRegrade(ctx: Context, assignmentId: string): Promise<Regrade | null> {
  return ctx.db.regrade.findFirst({ where: { assignmentId, appliedAt: null } })
}

/** Until the transaction ends, nobody else starts, applies or discards a regrade here, and no pack changes under it. */
export async function lockRegrade(
  ctx: Context,
  actor: Actor,
  ref: AssignmentRef,
): Promise<FoundAssignment & { open: Regrade | null }> {
  const found = await findAssignment(ctx, actor, ref, 'instructor')
  requireUnarchived(found.access.course)
  const { id } = found.assignment
  await ctx.db.$executeRaw`select from "Assignment" where id = ${id}::uuid for no key update`
  await ctx.db.$executeRaw`select from "AssignmentItem" where "assignmentId" = ${id}::uuid for share`
  return { ...found, open: await findOpenRegrade(ctx, id) }
}

/** A regrade may hold every submission of a large class. */
export const LONG_TRANSACTION = { timeout: 120_000 }

export interface RegradeProgress {
  total: number
  done: number
  /** Of those done, how many the platform could not grade. */
  failed: number
  /** Whether a pack has changed again, or a submission with an old version has come in, since it began. */
  outdated: boolean
}

export async function regradeProgress(ctx: Context, { id, assignmentId }: Regrade): Promise<RegradeProgress> {
  const [progress] = await ctx.db.$queryRaw<RegradeProgress[]>`
    select count(e."submissionId")::int as total, count(e."gradingId")::int as done,
      count(*) filter (where g.verdict = 'platform-error')::int as failed,
      coalesce(bool_or(coalesce(e."packVersionId", s."packVersionId") <> item."packVersionId"), false) as outdated
    from "Submission" s join "AssignmentItem" item on item.id = s."itemId"
    left join "RegradeEntry" e on e."regradeId" = ${id}::uuid and e."submissionId" = s.id
    left join "Grading" g on g.id = e."gradingId"
    where item."assignmentId" = ${assignmentId}::uuid and s.kind = 'code'`
  return progress
}

/** With its reports, which never counted. */
export async function deleteRegrade(ctx: Context, id: string): Promise<void> {
  // The entries go first: that waits for a worker that is storing a report, and turns later ones away.
  const entries = await ctx.db.$queryRaw<{ gradingId: string | null }[]>`
    delete from "RegradeEntry" where "regradeId" = ${id}::uuid returning "gradingId"`
  const reports = entries.flatMap(({ gradingId }) => gradingId ?? [])
  await ctx.db.$executeRaw`delete from "Grading" where id = any(${reports}::uuid[])`
  await ctx.db.regrade.delete({ where: { id } })
}
