import { requireUnarchived, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { commentOnSubmissions } from '../review/comment-on-submissions'
import { groupMistakes } from './group-mistakes'
import { loadClass } from './load-class'
import type { Scope } from './scope'

/** One comment to every student in scope who is making the mistake now, on the submission that shows it. */
export async function commentOnMistake(
  ctx: Context,
  actor: Actor,
  { mistake, body, ...scope }: Scope & { mistake: string; body: string },
): Promise<{ count: number }> {
  const work = await loadClass(ctx, actor, scope)
  requireUnarchived(work.access.course)
  const group = (await groupMistakes(ctx, work)).find(({ id }) => id === mistake)
  if (!group) return { count: 0 }
  const submissionIds = group.members.map(({ attempt }) => attempt.id)
  return commentOnSubmissions(ctx, actor, { course: scope.course, submissionIds, body })
}
