// The only source of scores: pages, dashboards, the API and exports all show what `scoreAssignment` returns.
import type { Verdict } from '../../../grader/report'
import type { QuestionDraw } from '../../coursework/assignments/draws'
import type { Criterion } from '../../coursework/assignments/rubric'
import type { Terms } from '../../coursework/assignments/terms'
import { fraction, HUNDRED, isLess, rounded, share, sum, times, ZERO, type Fraction } from './fraction'

/** The columns of a submission that scores and dashboards read. */
export interface Attempt {
  id: string
  /** The strict order of submission, where it was read. */
  sequence?: number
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

/** A written answer as it was handed in. It uses no attempt, and earns points only through marks. */
export type WrittenAnswer = Pick<Attempt, 'id' | 'sequence' | 'itemId' | 'receivedAt'>

export interface ScoredItem {
  id: string
  /** The weight of the code. */
  points: number
  rubric: Criterion[]
  asksAnswer?: boolean
  written?: boolean
  practice?: boolean
}

/** All that one student's score on one assignment rests on. */
export interface ScoreInputs {
  /** In the order of submission. */
  attempts: Attempt[]
  /** Likewise. */
  answers: WrittenAnswer[]
  /** `answeredAt` is when the marked answer was received, and null where the marks are for the code. Imported marks are never late. */
  reviews: { itemId: string; marks: Record<string, number>; answeredAt: Date | null; imported?: boolean }[]
  overrides: { itemId: string; points: number; reason: string }[]
  draw?: QuestionDraw
}

/** Code or a written answer. */
export function hasHandedIn({ attempts, answers }: ScoreInputs): boolean {
  return attempts.length > 0 || answers.length > 0
}

export interface ExactScore {
  earned: Fraction
  possible: Fraction
}

/** Why a question counts neither for nor against a student. */
export type Unscored = 'practice' | 'undrawn'

interface Lateness {
  daysLate: number
  penaltyPercent: number
}

export interface ExactItemScore extends ExactScore, Lateness {
  /** The submission that counts. The lateness is its own. */
  counted: Attempt | null
  /** The newest written answer. */
  answer: WrittenAnswer | null
  asksAnswer: boolean
  written?: boolean
  unscored?: Unscored
  weight: number
  /** A fault of the platform is not an attempt. */
  attempts: number
  /** How many are still being graded. */
  pending: number
  /** Null without a rubric. `marks` is before the penalty, and null until staff have marked. `unmarked` counts criteria. */
  manual: (Lateness & { marks: Fraction | null; possible: Fraction; unmarked: number }) | null
  override: { reason: string } | null
}

export interface AssignmentScore extends ExactScore {
  items: ExactItemScore[]
  terms: Terms
}

const ON_TIME: Lateness = { daysLate: 0, penaltyPercent: 0 }

function latenessAt(terms: Terms, receivedAt: Date): Lateness {
  const daysLate = terms.daysLate(receivedAt)
  return daysLate === 0 ? ON_TIME : { daysLate, penaltyPercent: Math.min(100, daysLate * terms.latePenaltyPercent) }
}

function penalized(points: Fraction, { penaltyPercent }: Lateness): Fraction {
  return penaltyPercent === 0 ? points : times(points, [BigInt(100 - penaltyPercent), 100n])
}

const MAX_REMEMBERED = 1000
const credits = new Map<number, Map<number, Fraction>>()

/** Remembered, because a class earns the same few results over and over, and exact arithmetic is slow. */
function creditOf(points: number, maxPoints: number): Fraction {
  const known = credits.get(maxPoints)?.get(points)
  if (known) return known
  const credit = share(fraction(points), fraction(maxPoints))
  const ofMax = credits.get(maxPoints) ?? new Map<number, Fraction>()
  if (credits.size + ofMax.size < MAX_REMEMBERED) credits.set(maxPoints, ofMax.set(points, credit))
  return credit
}

function chooseAttempt(terms: Terms, graded: Attempt[]) {
  let best = { counted: null as Attempt | null, credit: ZERO, lateness: ON_TIME }
  for (const attempt of terms.scoring === 'last' ? graded.slice(-1) : graded) {
    const lateness = latenessAt(terms, attempt.receivedAt)
    const credit = penalized(creditOf(attempt.points ?? 0, attempt.maxPoints ?? 0), lateness)
    // Of equal scores the newer one shows where the student stands now, unless it would mark them late.
    const wins =
      isLess(best.credit, credit) || (!isLess(credit, best.credit) && lateness.daysLate <= best.lateness.daysLate)
    if (!best.counted || wins) best = { counted: attempt, credit, lateness }
  }
  return best
}

/** Marks follow today's rubric: a criterion that has shrunk caps its mark, and one that is gone counts nothing. */
function scoreRubric(
  { id, rubric }: ScoredItem,
  terms: Terms,
  work: ScoreInputs,
  ofCode: Lateness,
): ExactItemScore['manual'] {
  if (rubric.length === 0) return null
  const possible = sum(rubric.map(({ points }) => fraction(points)))
  const review = work.reviews.find(({ itemId }) => itemId === id)
  if (!review) return { marks: null, possible, unmarked: rubric.length, ...ON_TIME }
  const markOf = (criterion: string): number => (Object.hasOwn(review.marks, criterion) ? review.marks[criterion] : 0)
  const marks = sum(rubric.map((criterion) => fraction(Math.min(criterion.points, markOf(criterion.id)))))
  const unmarked = rubric.filter((criterion) => !Object.hasOwn(review.marks, criterion.id)).length
  const lateness = review.answeredAt ? latenessAt(terms, review.answeredAt) : ofCode
  return { marks, possible, unmarked, ...(review.imported ? ON_TIME : lateness) }
}

/** By the item's id, without the platform's faults. */
export function attemptsByItem(attempts: Attempt[]): Map<string, Attempt[]> {
  const byItem = new Map<string, Attempt[]>()
  for (const attempt of attempts) {
    if (attempt.verdict === 'platform-error') continue
    const earlier = byItem.get(attempt.itemId)
    if (earlier) earlier.push(attempt)
    else byItem.set(attempt.itemId, [attempt])
  }
  return byItem
}

function unscoredReason({ id, practice }: ScoredItem, { draw }: ScoreInputs): Unscored | undefined {
  if (practice) return 'practice'
  return draw?.undrawn.includes(id) ? 'undrawn' : undefined
}

function scoreItem(item: ScoredItem, terms: Terms, work: ScoreInputs, attempts: Attempt[] = []): ExactItemScore {
  const graded = attempts.filter(({ verdict }) => verdict !== null)
  const { counted, credit, lateness } = chooseAttempt(terms, graded)
  const unscored = unscoredReason(item, work)
  const weight = unscored ? ZERO : fraction(item.points)
  const manual = scoreRubric(item, terms, work, lateness)
  const override = work.overrides.find(({ itemId }) => itemId === item.id)
  const byHand = manual?.marks ? penalized(manual.marks, manual) : ZERO
  const possible = manual ? sum([weight, manual.possible]) : weight
  const earned = override ? fraction(override.points) : sum([times(credit, weight), byHand])
  return {
    // An override may date from when the exercise was worth more.
    earned: override && isLess(possible, earned) ? possible : earned,
    possible,
    counted,
    answer: work.answers.findLast(({ itemId }) => itemId === item.id) ?? null,
    asksAnswer: item.asksAnswer ?? false,
    written: item.written,
    unscored,
    weight: unscored ? 0 : item.points,
    daysLate: lateness.daysLate,
    penaltyPercent: lateness.penaltyPercent,
    attempts: attempts.length,
    pending: attempts.length - graded.length,
    manual,
    override: override ? { reason: override.reason } : null,
  }
}

/** Whether code has been graded, or staff have given points. */
export function hasScore({ counted, override, manual }: ExactItemScore): boolean {
  return Boolean(counted ?? override ?? manual?.marks)
}

/** Whether something is handed in whose points by hand are still to come. */
export function awaitsMarks({ counted, answer, override, manual }: ExactItemScore): boolean {
  return Boolean(counted ?? answer) && manual !== null && !manual.marks && !override
}

/** Such an item takes nothing in, so only its marks tell that it was done. */
export function isOnPaper({ written, asksAnswer }: ExactItemScore): boolean {
  return Boolean(written) && !asksAnswer
}

/** Whether only some criteria have marks, or work on paper has none yet. */
export function lacksMarks(item: ExactItemScore): boolean {
  const { manual, override } = item
  return manual !== null && manual.unmarked > 0 && !override && (isOnPaper(item) || manual.marks !== null)
}

export function total(parts: ExactScore[]): ExactScore {
  return { earned: sum(parts.map((part) => part.earned)), possible: sum(parts.map((part) => part.possible)) }
}

/** After an edit a student may have more or fewer questions than the others. Their share of them is what counts. */
function totalWithDraw(items: ScoredItem[], scores: ExactItemScore[], draw: QuestionDraw): ExactScore {
  const isDrawn = (index: number): boolean => draw.drawn.includes(items[index].id)
  const questions = total(scores.filter((_, index) => isDrawn(index)))
  const possible = questions.possible[0] === 0n ? ZERO : fraction(draw.worth)
  const scaled = { earned: times(share(questions.earned, questions.possible), possible), possible }
  return total([scaled, ...scores.filter((_, index) => !isDrawn(index))])
}

/** One student's score. */
export function scoreAssignment(items: ScoredItem[], terms: Terms, work: ScoreInputs): AssignmentScore {
  const attempts = attemptsByItem(work.attempts)
  const scores = items.map((item) => scoreItem(item, terms, work, attempts.get(item.id)))
  const { earned, possible } = work.draw ? totalWithDraw(items, scores, work.draw) : total(scores)
  return { earned, possible, items: scores, terms }
}

/** For display only: add up exact scores, never these. */
export interface Score {
  /** Set in place of a student’s own points while feedback is held back. They are then 0. */
  held?: true
  points: number
  maxPoints: number
  percent: number
}

/** A score with its explanation: "8 of 10, less 10% for one day". */
export interface ItemScore extends Score {
  attempts: number
  pending: number
  /** Set for an item that has no code and no attempts: all its points come from staff. */
  written?: true
  /** Set for a question that counts nothing for this student. */
  unscored?: Unscored
  /** What fully right code earns. */
  weight: number
  /** The points are the report's own, before the weight and the penalty. */
  counted: (Lateness & { submissionId: string; verdict: Verdict; points: number; maxPoints: number }) | null
  /** Null where no written answer is asked for, or staff have given the points without one. */
  answer: 'missing' | 'received' | null
  /** The rubric's points before the penalty: null until marked. `unmarked` counts the criteria without a mark. */
  manual: (Lateness & { points: number | null; maxPoints: number; unmarked: number }) | null
  override: { reason: string } | null
}

export function showScore({ earned, possible }: ExactScore): Score {
  return {
    points: rounded(earned, 2, possible),
    maxPoints: rounded(possible, 2),
    percent: rounded(times(share(earned, possible), HUNDRED), 1, HUNDRED),
  }
}

function answerState({ asksAnswer, answer, manual, override }: ExactItemScore): ItemScore['answer'] {
  if (!asksAnswer) return null
  if (answer) return 'received'
  return override || manual?.marks ? null : 'missing'
}

export function showItemScore(score: ExactItemScore): ItemScore {
  const { counted, manual, attempts, pending, weight, override, daysLate, penaltyPercent } = score
  return {
    ...showScore(score),
    attempts,
    pending,
    weight,
    override,
    answer: answerState(score),
    ...(score.unscored && { unscored: score.unscored }),
    ...(score.written && { written: true }),
    counted: counted && {
      submissionId: counted.id,
      verdict: counted.verdict!,
      points: counted.points!,
      maxPoints: counted.maxPoints!,
      daysLate,
      penaltyPercent,
    },
    manual: manual && {
      points: manual.marks && rounded(manual.marks, 2),
      maxPoints: rounded(manual.possible, 2),
      unmarked: manual.unmarked,
      daysLate: manual.daysLate,
      penaltyPercent: manual.penaltyPercent,
    },
  }
}
