import type { Boundary, GradingRules, WeightedCategory } from '../../coursework/categories/grading-rules'
import type { CategoryTotal, CourseTotal } from './course-total'
import { fraction, HUNDRED, isLess, rounded, roundedDown, share, times, type Fraction } from './fraction'
import { showScore, type ExactScore, type Score } from './score'

export interface TotalScore extends Score {
  /** Absent without a scale, and while nothing counts. */
  grade?: string
}

function gradeAt(percent: Fraction, scale: Boundary[]): string | undefined {
  return scale.find(({ from }) => !isLess(percent, fraction(from)))?.grade
}

/** The grade is that of the exact value. Where the usual rounding would cross a boundary, 89.96% is not shown as 90%. */
export function showTotal(exact: ExactScore, scale: Boundary[]): TotalScore {
  const shown = showScore(exact)
  if (scale.length === 0 || exact.possible[0] === 0n) return shown
  const percentOf = (points: Fraction): Fraction => times(share(points, exact.possible), HUNDRED)
  const percent = percentOf(exact.earned)
  const grade = gradeAt(percent, scale)
  const below = roundedDown(exact.earned, 2)
  const nearby = [shown.points, below, rounded(fraction(below + 0.01), 2)]
  return {
    grade,
    points: nearby.find((points) => gradeAt(percentOf(fraction(points)), scale) === grade) ?? shown.points,
    maxPoints: shown.maxPoints,
    // A boundary has two decimals, so this stays on the exact value's side of each.
    percent: gradeAt(fraction(shown.percent), scale) === grade ? shown.percent : roundedDown(percent, 2),
  }
}

export interface CategoryScore extends Score {
  /** The percentage of the total that it decides. */
  share: number
}

export interface Totals {
  total: TotalScore
  /** Of the work that is due and marked. */
  soFar: TotalScore
  categories: (WeightedCategory & { total: CategoryScore; soFar: CategoryScore })[]
}

function showCategory(exact: CategoryTotal, scale: Boundary[]): CategoryScore {
  // A category has no grade, but may be all that the total has.
  const { points, maxPoints, percent } = showTotal(exact, scale)
  return { points, maxPoints, percent, share: rounded(times(exact.share, HUNDRED), 1) }
}

export function showTotals(exact: CourseTotal, { categories, scale }: GradingRules): Totals {
  return {
    total: showTotal(exact, scale),
    soFar: showTotal(exact.soFar, scale),
    categories: categories.map((category, index) => ({
      ...category,
      total: showCategory(exact.categories[index], scale),
      soFar: showCategory(exact.soFar.categories[index], scale),
    })),
  }
}
