// What the page of teams calls. Whoever would gain or lose work is named first, even if no score moves.
import type { Context } from '../../base/context'
import { byName } from '../../base/text'
import type { AssignmentRef } from '../../coursework/assignments/find-assignment'
import { namesInCourse } from '../../coursework/teams/names'
import type { Regrouped, TeamMove } from '../../coursework/teams/regroup'
import type { Actor } from '../../people/access'
import { confirmChange, courseScope, type PreviewNote } from '../preview/confirm-change'

const MAX_NAMED = 40

async function notesOn(ctx: Context, courseId: string, { moves, setAside }: Regrouped): Promise<PreviewNote[]> {
  const kinds: Record<string, TeamMove[]> = {
    gains: moves.filter(({ gainsWork }) => gainsWork),
    loses: moves.filter(({ losesWork }) => losesWork),
  }
  const notes: PreviewNote[] = []
  for (const [kind, moved] of Object.entries(kinds)) {
    if (moved.length === 0) continue
    const all = [
      ...(
        await namesInCourse(
          ctx,
          courseId,
          moved.map(({ userId }) => userId),
        )
      ).values(),
    ].sort(byName)
    const names = [...all.slice(0, MAX_NAMED), ...(all.length > MAX_NAMED ? ['…'] : [])].join(', ')
    notes.push({ key: `teams.${kind}`, values: { count: all.length, names } })
  }
  if (setAside.length > 0) notes.push({ key: 'teams.marks', values: { count: setAside.length } })
  return notes
}

export function previewedRegrouping<Input extends AssignmentRef>(
  useCase: (ctx: Context, actor: Actor, input: Input) => Promise<Regrouped>,
): (ctx: Context, actor: Actor, input: Input & { confirmed?: string }) => Promise<void> {
  return async (ctx, actor, input) => {
    const scope = await courseScope(ctx, actor, input)
    const options = { ...scope, confirmed: input.confirmed, notes: (notes: PreviewNote[]) => notes }
    await confirmChange(ctx, options, async () => notesOn(ctx, scope.courseIds[0], await useCase(ctx, actor, input)))
  }
}
