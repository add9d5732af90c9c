import type { Assignment, Course, Scoring } from '../../prisma/generated/client'
import { lateDayCounter } from '../time'

/** The rules that a student works under. Access, submission and scores read them here and never from the row. */
export interface Terms {
  published: boolean
  opensAt: Date | null
  dueAt: Date | null
  closesAt: Date | null
  scoring: Scoring
  attemptLimit: number | null
  latePenaltyPercent: number
  daysLate(receivedAt: Date): number
}

export function termsOf(course: Course, assignment: Assignment): Terms {
  const { published, opensAt, dueAt, closesAt, scoring, attemptLimit, latePenaltyPercent } = assignment
  const daysLate = lateDayCounter(dueAt, course.timeZone)
  return { published, opensAt, dueAt, closesAt, scoring, attemptLimit, latePenaltyPercent, daysLate }
}

/** Students see nothing of a `draft` or a `scheduled` assignment. A `late` one still takes submissions. */
export type Phase = 'draft' | 'scheduled' | 'open' | 'late' | 'closed'

export function phaseAt(terms: Terms, now: Date): Phase {
  if (!terms.published) return 'draft'
  if (terms.opensAt && now < terms.opensAt) return 'scheduled'
  if (terms.closesAt && now > terms.closesAt) return 'closed'
  return terms.dueAt && now > terms.dueAt ? 'late' : 'open'
}
