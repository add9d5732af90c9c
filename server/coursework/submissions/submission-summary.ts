import type { Verdict } from '../../../grader/report'
import type { Submission, SubmissionStatus } from '../../../prisma/generated/client'
import type { Terms } from '../assignments/terms'

export interface SubmissionSummary {
  id: string
  /** Sort by this: a later submission has a greater one, whichever was graded first. */
  sequence: number
  status: SubmissionStatus
  /** From 1, while it waits in the queue. */
  place: number | null
  language: string
  /** Only in the history of an assignment with teams. Null once they are erased. */
  sender?: string | null
  receivedAt: Date
  daysLate: number
  /** Whether feedback is held back from the actor. */
  held: boolean
  /** The report's: null until there is one, and while it is held back. */
  verdict: Verdict | null
  points: number | null
  maxPoints: number | null
}

/** `terms` are the author's. A fault of the platform is never held back: the student should send the work again. */
export function submissionSummary(
  submission: Submission,
  terms: Terms,
  holding: boolean,
  place: number | null = null,
): SubmissionSummary {
  const { id, sequence, status, language, receivedAt, points, maxPoints } = submission
  const verdict = submission.verdict as Verdict | null
  const held = holding && verdict !== 'platform-error'
  return {
    id,
    sequence,
    status,
    place,
    language,
    receivedAt,
    held,
    daysLate: terms.daysLate(receivedAt),
    ...(held ? { verdict: null, points: null, maxPoints: null } : { verdict, points, maxPoints }),
  }
}
