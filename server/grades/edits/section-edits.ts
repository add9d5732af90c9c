import type { Context } from '../../base/context'
import type { Actor } from '../../people/access'
import { deleteSection } from '../../people/courses/sections'
import { confirmChange, courseScope, type PreviewNote } from '../preview/confirm-change'

/** Names the extensions that go even if no score moves yet: students may be counting on them. */
export async function deleteSectionFromForm(
  ctx: Context,
  actor: Actor,
  input: { course: string; sectionId: string; confirmed?: string },
): Promise<void> {
  const notes = (titles: string[]): PreviewNote[] =>
    titles.length === 0 ? [] : [{ key: 'sectionExtensions', values: { list: titles.join(', ') } }]
  const scope = await courseScope(ctx, actor, input)
  await confirmChange(ctx, { ...scope, confirmed: input.confirmed, notes }, () => deleteSection(ctx, actor, input))
}
