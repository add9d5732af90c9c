import type { Actor } from '../access'
import type { Context } from '../context'
import { assignmentView, type AssignmentView } from './assignment-view'
import { findAssignment, type AssignmentRef } from './find-assignment'

export async function getAssignment(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<AssignmentView> {
  return assignmentView(ctx, await findAssignment(ctx, actor, ref))
}
