// The only source of totals. A student has two: one of all that has opened, where missing work is a zero, and one of
// the work so far, which leaves out what is not yet due and what waits for its marks. Both are added up in one way.
import { hasOpened, phaseAt } from '../../coursework/assignments/terms'
import type { GradingRules, WeightedCategory } from '../../coursework/categories/grading-rules'
import { fraction, HUNDRED, isLess, share, sum, times, ZERO, type Fraction } from './fraction'
import { awaitsMarks, hasScore, lacksMarks, total, type AssignmentScore, type ExactScore } from './score'

/** What an assignment does for a student's total. Only a `counted` one is in it. */
export type Standing = 'counted' | 'dropped' | 'excused' | 'unopened' | 'held' | 'uncategorized'
export type StandingSoFar = Standing | 'not-due' | 'unmarked'

/** The points of the category's counted assignments. */
export interface CategoryTotal extends ExactScore {
  /** Its share of the total. A category in which nothing counts has none, and leaves it to the others. */
  share: Fraction
}

/** With categories it is out of 100, or out of nothing while nothing counts. */
export interface Sum<Kind extends StandingSoFar = StandingSoFar> extends ExactScore {
  /** In the order of the parts. */
  standings: Kind[]
  /** In the order of the rules' categories. */
  categories: CategoryTotal[]
}

export interface CourseTotal extends Sum<Standing> {
  soFar: Sum
}

export interface TotalPart {
  score: AssignmentScore
  droppable: boolean
  categoryId: string | null
  /** For the student's own view: a total would give away what is held back. */
  held?: boolean
}

/** On the student's own terms. Work without any deadline is due once all of it is handed in or marked. */
function isDue({ terms, items }: AssignmentScore, now: Date): boolean {
  if (['late', 'closed'].includes(phaseAt(terms, now))) return true
  const isUndated = !terms.dueAt && !terms.closesAt && !terms.exam
  return isUndated && items.every((item) => hasScore(item) || awaitsMarks(item) || item.possible[0] === 0n)
}

function waitsForPoints({ items }: AssignmentScore): boolean {
  return items.some((item) => (item.pending > 0 && !item.override) || awaitsMarks(item) || lacksMarks(item))
}

function standingOf({ score, held, categoryId }: TotalPart, rules: GradingRules, now: Date): Standing {
  if (!hasOpened(score.terms, now)) return 'unopened'
  if (score.terms.excused) return 'excused'
  if (held) return 'held'
  const hasPlace = rules.categories.length === 0 || rules.categories.some(({ id }) => id === categoryId)
  return hasPlace ? 'counted' : 'uncategorized'
}

function standingSoFar(part: TotalPart, rules: GradingRules, now: Date): StandingSoFar {
  const standing = standingOf(part, rules, now)
  if (standing !== 'counted') return standing
  if (!isDue(part.score, now)) return 'not-due'
  return waitsForPoints(part.score) ? 'unmarked' : 'counted'
}

/** The lower percentage first; of two alike the heavier, which drags the total down more. */
function compare(a: ExactScore, b: ExactScore): number {
  const [left, right] = [share(a.earned, a.possible), share(b.earned, b.possible)]
  if (isLess(left, right)) return -1
  if (isLess(right, left)) return 1
  return Number(isLess(a.possible, b.possible)) - Number(isLess(b.possible, a.possible))
}

/** The worst `count` of the parts. One that is worth points always stays. */
function lowestOf(parts: TotalPart[], count: number): TotalPart[] {
  if (count === 0) return []
  const weighty = parts.filter(({ score }) => score.possible[0] > 0n)
  const lowest = weighty.filter(({ droppable }) => droppable).sort((a, b) => compare(a.score, b.score))
  return lowest.slice(0, Math.min(count, weighty.length - 1))
}

function weigh(categories: WeightedCategory[], points: ExactScore[]): Omit<Sum, 'standings'> {
  const weights = categories.map(({ weight }, index) => (points[index].possible[0] > 0n ? fraction(weight) : ZERO))
  const allWeight = sum(weights)
  const weighed = points.map((score, index) => ({ ...score, share: share(weights[index], allWeight) }))
  const earned = sum(weighed.map((one) => times(one.share, share(one.earned, one.possible))))
  return { earned: times(earned, HUNDRED), possible: allWeight[0] > 0n ? HUNDRED : ZERO, categories: weighed }
}

function addUp<Kind extends StandingSoFar>(
  parts: TotalPart[],
  beforeDrops: Kind[],
  { categories, dropLowest }: GradingRules,
  now: Date,
): Sum<Kind | 'dropped'> {
  const counted = parts.filter((_, index) => beforeDrops[index] === 'counted')
  const inCategory = (id: string): TotalPart[] => counted.filter(({ categoryId }) => categoryId === id)
  const due = (list: TotalPart[]): TotalPart[] => list.filter(({ score }) => isDue(score, now))
  // The course's own rule also drops work that is not yet due. Totals without categories must stay what they were.
  const dropped =
    categories.length === 0
      ? lowestOf(counted, dropLowest)
      : categories.flatMap((category) => lowestOf(due(inCategory(category.id)), category.dropLowest))

  const standings = parts.map((part, index) => (dropped.includes(part) ? 'dropped' : beforeDrops[index]))
  const pointsOf = (list: TotalPart[]): ExactScore =>
    total(list.filter((part) => !dropped.includes(part)).map(({ score }) => score))
  if (categories.length === 0) return { ...pointsOf(counted), categories: [], standings }
  const points = categories.map(({ id }) => pointsOf(inCategory(id)))
  return { ...weigh(categories, points), standings }
}

/** Adds up one student's assignments. */
export function courseTotal(parts: TotalPart[], rules: GradingRules, now: Date): CourseTotal {
  const standings = parts.map((part) => standingOf(part, rules, now))
  const standingsSoFar = parts.map((part) => standingSoFar(part, rules, now))
  return { ...addUp(parts, standings, rules, now), soFar: addUp(parts, standingsSoFar, rules, now) }
}
