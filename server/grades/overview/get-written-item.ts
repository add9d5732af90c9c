import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { findItem, type ExerciseRef } from '../../coursework/assignments/find-assignment'
import { getOwnAnswer, type OwnAnswer } from '../../coursework/submissions/answers'
import type { Actor } from '../../people/access'
import { getFeedback, type Feedback } from '../review/get-feedback'
import { listUnread, type Unread } from '../review/unread'
import { assignmentView, type AssignmentView } from './assignment-view'

export interface WrittenItemView {
  title: string
  assignment: AssignmentView
  /** Null for work on paper, which takes nothing in. */
  answer: OwnAnswer | null
  feedback: Feedback
  unread: Unread[]
}

/** All that the page of a written item shows. */
export async function getWrittenItem(ctx: Context, actor: Actor, ref: ExerciseRef): Promise<WrittenItemView> {
  const found = await findItem(ctx, actor, ref)
  const { kind, title, question } = found.item
  if (kind !== 'written') throw notFound('written work in this assignment')
  return {
    title,
    assignment: await assignmentView(ctx, found),
    answer: question ? await getOwnAnswer(ctx, actor, ref) : null,
    feedback: await getFeedback(ctx, actor, ref),
    unread: await listUnread(ctx, actor),
  }
}
