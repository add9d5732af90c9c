import type { Assignment, Course, Scoring } from '../../../prisma/generated/client'
import { addCalendarDays, lateDayCounter, MINUTE } from '../../base/time'

/** What sets one student apart on one assignment. The first five are their extension, or else their section's. */
export interface Allowance {
  opensAt: Date | null
  dueAt: Date | null
  closesAt: Date | null
  extraMinutes: number
  extraAttempts: number
  extraTimePercent: number
  lateDays: number
  startedAt: Date | null
  reopenedUntil: Date | null
  excused: boolean
}

export const NO_ALLOWANCE: Allowance = {
  opensAt: null,
  dueAt: null,
  closesAt: null,
  startedAt: null,
  reopenedUntil: null,
  excused: false,
  extraMinutes: 0,
  extraAttempts: 0,
  extraTimePercent: 0,
  lateDays: 0,
}

export interface Exam {
  minutes: number
  /** Both null until the student starts. The close ends an exam that was started late. */
  startedAt: Date | null
  endsAt: Date | null
}

/** The rules that a student works under. Access, submission and scores read them here and never from the row. */
export interface Terms {
  published: boolean
  opensAt: Date | null
  /** With the late days that were spent. */
  dueAt: Date | null
  closesAt: Date | null
  scoring: Scoring
  attemptLimit: number | null
  latePenaltyPercent: number
  holdFeedback: boolean
  /** Held feedback waits for the student's own close, and in an exam for the last clock of the class too. */
  heldUntil: Date | null
  exam: Exam | null
  lateDays: number
  excused: boolean
  /** Beyond the late days that were spent, or beyond `spent` of them. */
  daysLate(receivedAt: Date, spent?: number): number
}

/** An extension never shortens: when the class's deadline moves past it, or there is none, the class's holds. */
function extend(time: Date | null, ...extensions: (Date | null)[]): Date | null {
  return time && extensions.reduce<Date>((latest, other) => (other && other > latest ? other : latest), time)
}

function later(time: Date, minutes: number): Date {
  return new Date(time.getTime() + minutes * MINUTE)
}

export function termsOf(
  course: Course,
  assignment: Assignment,
  allowance: Allowance = NO_ALLOWANCE,
  lastClock: Date | null = null,
): Terms {
  const { published, scoring, attemptLimit, latePenaltyPercent, holdFeedback, timeLimitMinutes: limit } = assignment
  const { startedAt, lateDays, excused } = allowance
  // Extra time also moves the deadlines, or a window as long as the exam would cut it off.
  const extra = limit ? Math.ceil((limit * allowance.extraTimePercent) / 100) + allowance.extraMinutes : 0
  const reopenedUntil = limit ? allowance.reopenedUntil : null
  const [due, closesAt] = [
    extend(assignment.dueAt, allowance.dueAt),
    extend(assignment.closesAt, allowance.closesAt, allowance.dueAt),
  ].map((time) => time && extend(later(time, extra), reopenedUntil))

  let exam: Exam | null = null
  if (limit) {
    const end = startedAt && extend(later(startedAt, limit + extra), reopenedUntil)
    exam = { minutes: limit + extra, startedAt, endsAt: end && closesAt && closesAt < end ? closesAt : end }
  }
  const countDays = lateDayCounter(due, course.timeZone)
  return {
    published,
    scoring,
    latePenaltyPercent,
    holdFeedback,
    heldUntil: extend(closesAt, lastClock),
    closesAt,
    exam,
    lateDays,
    excused,
    opensAt: allowance.opensAt ?? assignment.opensAt,
    dueAt: due && lateDays > 0 ? addCalendarDays(due, lateDays, course.timeZone) : due,
    attemptLimit: attemptLimit === null ? null : attemptLimit + allowance.extraAttempts,
    daysLate: (receivedAt, spent = lateDays) => Math.max(0, countDays(receivedAt) - spent),
  }
}

/** Students see nothing of a `draft` or a `scheduled` assignment. A `late` one still takes submissions. */
export type Phase = 'draft' | 'scheduled' | 'open' | 'late' | 'closed'

export function phaseAt(terms: Terms, now: Date): Phase {
  if (!terms.published) return 'draft'
  if (terms.opensAt && now < terms.opensAt) return 'scheduled'
  const end = terms.exam?.endsAt ?? terms.closesAt
  if (end && now > end) return 'closed'
  return terms.dueAt && now > terms.dueAt ? 'late' : 'open'
}

export function hasOpened(terms: Terms, now: Date): boolean {
  return !['draft', 'scheduled'].includes(phaseAt(terms, now))
}

/** Also for a student whose own exam has ended: others are still sitting it. */
export function isHeld(terms: Terms, now: Date): boolean {
  return terms.holdFeedback && !(terms.heldUntil && now > terms.heldUntil)
}

/** An exam's exercises are hidden from a student who has not started it, until it is over and its results are out. */
export function isSealed(terms: Terms, now: Date): boolean {
  const isOver = phaseAt(terms, now) === 'closed' && !isHeld(terms, now)
  return terms.exam !== null && terms.exam.startedAt === null && !isOver
}
