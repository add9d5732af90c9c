import { expect } from 'vitest'
import type { Context } from '../../server/base/context'
import { getAssignmentForm } from '../../server/coursework/assignments/get-assignment-form'
import { ConfirmationNeeded } from '../../server/grades/preview/confirm-change'
import type { Actor } from '../../server/people/access'

/** What Edit the assignment would send if it were opened now, and saved untouched. */
export async function openForm(ctx: Context, teacher: Actor, { course, assignment }) {
  const { values, exercises } = await getAssignmentForm(ctx, teacher, { course, assignment })
  const chosen = exercises
    .filter(({ withdrawn }) => !withdrawn)
    .map(({ id, points, question, rubric }) => ({ id, points, question, rubric }))
  return { ...values, course, assignment, exercises: chosen, saved: JSON.parse(JSON.stringify(values)) }
}

/** The preview that a page's change answers with, or null if it went through at once. */
export const previewOf = (change: Promise<unknown>) =>
  change.then(
    () => null,
    (error) => {
      if (error instanceof ConfirmationNeeded) return error.preview
      throw error
    },
  )

/** Makes a change that must ask first, confirms it, and returns the preview. */
export async function confirm(change: (confirmed?: string) => Promise<unknown>) {
  const preview = await previewOf(change())
  expect(preview).not.toBeNull()
  await change(preview!.token)
  return preview!
}
