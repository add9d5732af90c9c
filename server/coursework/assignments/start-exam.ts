import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { findAssignment, requireOpen, type AssignmentRef } from './find-assignment'

/** Starts the actor's clock and unseals the exercises. A second call changes nothing. */
export async function startExam(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<void> {
  const found = await findAssignment(ctx, actor, ref)
  if (found.access.isStaff || !found.terms.exam || found.terms.exam.startedAt) return
  const startedAt = ctx.now()
  requireOpen(found, startedAt)
  const data = { assignmentId: found.assignment.id, userId: actor.id, startedAt }
  await ctx.db.examStart.createMany({ data, skipDuplicates: true })
}
