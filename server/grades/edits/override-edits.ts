import type { Context } from '../../base/context'
import { findAssignment } from '../../coursework/assignments/find-assignment'
import type { Actor } from '../../people/access'
import { ConfirmationNeeded, previewed } from '../preview/confirm-change'
import { setOverride } from '../review/set-override'
import { shownStudent } from '../review/stand-ins'

type OverrideForm = Parameters<typeof setOverride>[2] & { confirmed?: string }

/** Whoever sets an override has typed the new score. Whoever removes one has yet to see it, and gets a preview. */
export async function overrideFromForm(ctx: Context, actor: Actor, input: OverrideForm): Promise<void> {
  if (input.points !== null) return setOverride(ctx, actor, input)
  try {
    await previewed(setOverride)(ctx, actor, input)
  } catch (error) {
    if (!(error instanceof ConfirmationNeeded)) throw error
    // The preview opens on the page for marking, where names may be hidden.
    const { assignment } = await findAssignment(ctx, actor, input, 'instructor')
    const effects = error.preview.effects.map((effect) => ({
      ...effect,
      student: shownStudent(ctx, assignment, effect.student),
    }))
    throw new ConfirmationNeeded({ ...error.preview, effects })
  }
}
