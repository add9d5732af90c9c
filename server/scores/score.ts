// The only source of scores: pages, dashboards, the API and exports all show what `scoreAssignment` returns.
import type { Verdict } from '../../grader/report'
import type { Terms } from '../assignments/terms'
import { fraction, isLess, rounded, share, sum, times, ZERO, type Fraction } from './fraction'

/** The columns of a submission that scores and dashboards read. */
export interface Attempt {
  id: string
  itemId: string
  userId: string
  receivedAt: Date
  /** Null until it is graded, as are the points. */
  verdict: Verdict | null
  points: number | null
  maxPoints: number | null
  failedCheck: string | null
  messageKey: string | null
}

export interface ExactScore {
  earned: Fraction
  possible: Fraction
}

export interface ExactItemScore extends ExactScore {
  /** The submission that counts. */
  counted: Attempt | null
  daysLate: number
  penaltyPercent: number
  /** A fault of the platform is not an attempt. */
  attempts: number
  /** How many are still being graded. */
  pending: number
}

/** For display only: add up exact scores, never these. */
export interface Score {
  points: number
  maxPoints: number
  percent: number
}

/** A score with its explanation: "8 of 10, less 10% for one day". */
export interface ItemScore extends Score {
  attempts: number
  pending: number
  counted: {
    submissionId: string
    verdict: Verdict
    /** The report's own, before the weight and the penalty. */
    points: number
    maxPoints: number
    daysLate: number
    penaltyPercent: number
  } | null
}

function scoreItem(weight: number, terms: Terms, inOrder: Attempt[]): ExactItemScore {
  const attempts = inOrder.filter((attempt) => attempt.verdict !== 'platform-error')
  const graded = attempts.filter((attempt) => attempt.verdict !== null)
  const possible = fraction(weight)
  let best = { counted: null as Attempt | null, credit: ZERO, daysLate: 0, penaltyPercent: 0 }
  for (const attempt of terms.scoring === 'last' ? graded.slice(-1) : graded) {
    const daysLate = terms.daysLate(attempt.receivedAt)
    const penaltyPercent = Math.min(100, daysLate * terms.latePenaltyPercent)
    const credit = times(share(fraction(attempt.points ?? 0), fraction(attempt.maxPoints ?? 0)), [
      BigInt(100 - penaltyPercent),
      100n,
    ])
    // Of equal scores the newer one shows where the student stands now, unless it would mark them late.
    const wins = isLess(best.credit, credit) || (!isLess(credit, best.credit) && daysLate <= best.daysLate)
    if (!best.counted || wins) best = { counted: attempt, credit, daysLate, penaltyPercent }
  }
  const { credit, ...explanation } = best
  const pending = attempts.length - graded.length
  return { ...explanation, earned: times(credit, possible), possible, attempts: attempts.length, pending }
}

export function total(parts: ExactScore[]): ExactScore {
  return { earned: sum(parts.map((part) => part.earned)), possible: sum(parts.map((part) => part.possible)) }
}

/** One student's score. `attempts` are theirs alone, in the order of submission. */
export function scoreAssignment(
  items: { id: string; points: number }[],
  terms: Terms,
  attempts: Attempt[],
): ExactScore & { items: ExactItemScore[] } {
  const scores = items.map((item) => {
    const own = attempts.filter((attempt) => attempt.itemId === item.id)
    return scoreItem(item.points, terms, own)
  })
  return { ...total(scores), items: scores }
}

export function showScore({ earned, possible }: ExactScore): Score {
  const hundred = fraction(100)
  return {
    points: rounded(earned, 2, possible),
    maxPoints: rounded(possible, 2),
    percent: rounded(times(share(earned, possible), hundred), 1, hundred),
  }
}

export function showItemScore(score: ExactItemScore): ItemScore {
  const { counted, attempts, pending, daysLate, penaltyPercent } = score
  return {
    ...showScore(score),
    attempts,
    pending,
    counted: counted && {
      submissionId: counted.id,
      verdict: counted.verdict!,
      points: counted.points!,
      maxPoints: counted.maxPoints!,
      daysLate,
      penaltyPercent,
    },
  }
}
