import type { Verdict } from '../../grader/report'
import type { Submission, SubmissionStatus } from '../../prisma/generated/client'
import type { Terms } from '../assignments/terms'

export interface SubmissionSummary {
  id: string
  /** Sort by this: a later submission has a greater one, whichever was graded first. */
  sequence: number
  status: SubmissionStatus
  language: string
  receivedAt: Date
  daysLate: number
  /** The report's, and null until there is one. */
  verdict: Verdict | null
  points: number | null
  maxPoints: number | null
}

export function submissionSummary(submission: Submission, terms: Terms): SubmissionSummary {
  const { id, sequence, status, language, receivedAt, points, maxPoints } = submission
  const verdict = submission.verdict as Verdict | null
  return {
    id,
    sequence,
    status,
    language,
    receivedAt,
    daysLate: terms.daysLate(receivedAt),
    verdict,
    points,
    maxPoints,
  }
}
