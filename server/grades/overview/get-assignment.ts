import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { assignmentView, type AssignmentView } from './assignment-view'
import { findAssignment, type AssignmentRef } from '../../coursework/assignments/find-assignment'

export async function getAssignment(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<AssignmentView> {
  return assignmentView(ctx, await findAssignment(ctx, actor, ref))
}
