// In a timed exam a question's draft is handed in when the time is up. So it must stay as it was then.
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import type { FoundAssignment } from '../assignments/find-assignment'

/** A page saves a moment after the last keystroke, so a save that arrives this much after the end still counts. */
export const LAST_SAVE_MS = 3000

export function isPastLastSave(endsAt: Date, now: Date): boolean {
  return now.getTime() > endsAt.getTime() + LAST_SAVE_MS
}

/** Call it before a question's draft is saved. */
export async function admitExamDraft(
  ctx: Context,
  { access, assignment, terms }: FoundAssignment,
  receivedAt: Date,
): Promise<void> {
  const endsAt = terms.exam?.endsAt
  if (!endsAt) return
  if (isPastLastSave(endsAt, receivedAt)) throw new AppError('assignment-closed', 'Your time is up.')
  // An exam that was reopened ends a second time.
  await ctx.db.examStart.updateMany({
    where: { assignmentId: assignment.id, userId: access.actor.id, collectedAt: { not: null } },
    data: { collectedAt: null },
  })
}
