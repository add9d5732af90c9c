// In a timed exam a question's draft is handed in when the time is up. So it must stay as it was then.
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import type { FoundAssignment } from '../assignments/find-assignment'

/** A page saves a moment after the last keystroke, so a save that arrives this much after the end still counts. */
export const LAST_SAVE_MS = 3000

/** Call it before a question's draft is saved. */
export function requireTimeToSave({ terms }: FoundAssignment, receivedAt: Date): void {
  const endsAt = terms.exam?.endsAt
  if (endsAt && receivedAt.getTime() > endsAt.getTime() + LAST_SAVE_MS) {
    throw new AppError('assignment-closed', 'Your time is up.')
  }
}

/** Has the student's drafts handed in once more when their time is up, if that has been done already. */
export async function collectAgain({ db }: Context, assignmentId: string, userId: string): Promise<void> {
  await db.examStart.updateMany({
    where: { assignmentId, userId, collectedAt: { not: null } },
    data: { collectedAt: null },
  })
}
