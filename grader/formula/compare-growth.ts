import { Budget } from './budget'
import { calculate, sign } from './calculator'
import { Expander } from './expand'
import { variablesOf } from './expression'
import { attempt, Failure, unreadable } from './failure'
import { HELD_VALUE, isHeld, type Path, pathsFor, variablesAlong } from './paths'
import { plotAlong } from './plot'
import { isZero, leading, type Series, SeriesAlgebra } from './series'
import type { Expression, GrowthComparison } from './types'

/** How many terms a series keeps. The next is tried when all of them cancel. */
const LENGTHS = [2, 5, 12]
const WORK_ON_A_PATH = 5_000_000
/** The first is for formulas such as 2^k, which cannot be computed at the second. */
const OTHER_HELD_VALUES = [1009, 1e15 + 37]

/** `larger` is 1, 0 or -1. A path is `outside` if the answer is not positive on it, and `beyond` if that is unknown. */
type Finding = { larger: number; isNegative: boolean } | 'outside' | 'beyond' | Failure

export function compareGrowth(given: Expression, answer: Expression, variables: readonly string[]): GrowthComparison {
  const used = new Set([given, answer].flatMap(variablesOf))
  const stranger = [...used].find((name) => !variables.includes(name))
  if (stranger) throw new RangeError(`${stranger} is not among the variables`)
  const names = used.size === 0 ? [variables[0] ?? 'n'] : variables.filter((name) => used.has(name))

  const budget = new Budget()
  const witnesses = new Map<number, Path>()
  const failures: Failure[] = []
  let isEverPositive = false
  let isEverNegative = false
  for (const path of pathsFor([given, answer], names, budget)) {
    const finding = compareAlong(path, given, answer, budget)
    if (budget.isSpent) return unreadable('tooCostly')
    if (finding instanceof Failure) failures.push(finding)
    else if (typeof finding === 'object') {
      if (!witnesses.has(finding.larger)) witnesses.set(finding.larger, path)
      isEverPositive ||= !finding.isNegative
      // k n² - 100 n² is negative only because k is held low.
      isEverNegative ||= finding.isNegative && !holdsVariable(path)
    }
  }

  if (witnesses.size === 0) {
    if (failures.length > 0) return unreadable(failures[0].reason)
    throw new RangeError('The answer is not positive for large values, or its growth cannot be worked out')
  }
  if (!isEverPositive) return unreadable('negative')
  const [above, below] = [witnesses.get(1), witnesses.get(-1)]
  const witness = below ?? above
  if (witness) {
    const outcome = above && below ? 'incomparable' : above ? 'too-large' : 'too-small'
    return { outcome, plot: plotAlong(witness, given, answer) }
  }
  if (isEverNegative) return unreadable('negative')
  // (n² - m²)/(n - m) divides by zero on the one path n = m, which says nothing about its growth.
  const failure = failures.find(({ reason }) => reason !== 'divisionByZero')
  return failure ? unreadable(failure.reason) : { outcome: 'same' }
}

const holdsVariable = (path: Path): boolean => Object.values(path.paces).some(isHeld)
const isSame = (finding: Finding): boolean => typeof finding === 'object' && 'larger' in finding && finding.larger === 0

/** A difference must not be an accident of the held value, at which floor(k/100) is 0. */
function compareAlong(path: Path, given: Expression, answer: Expression, budget: Budget): Finding {
  const finding = compareSeries(variablesAlong(path, HELD_VALUE), given, answer, budget)
  if (isSame(finding) || !holdsVariable(path)) return finding
  for (const held of OTHER_HELD_VALUES) {
    const other = compareSeries(variablesAlong(path, held), given, answer, budget)
    if (isSame(other)) return other
  }
  return finding
}

function compareSeries(
  variables: Record<string, Series>,
  given: Expression,
  answer: Expression,
  whole: Budget,
): Finding {
  const budget = whole.share(WORK_ON_A_PATH)
  let finding: Finding = 'beyond'
  for (const length of LENGTHS) {
    const result = attempt(() =>
      calculate(budget, (calculator): Finding => {
        const algebra = new SeriesAlgebra(calculator, length)
        const expander = new Expander(algebra, variables)
        const expected = attempt(() => {
          const series = expander.expand(answer)
          return isZero(series) ? undefined : leading(series)
        })
        if (expected instanceof Failure) return expected.isUndefined ? 'outside' : 'beyond'
        if (!expected || sign(expected.factor) < 0) return 'outside'
        const series = expander.expand(given)
        if (isZero(series)) return { larger: -1, isNegative: false }
        const { factor, order } = leading(series)
        return { larger: algebra.compare(order, expected.order), isNegative: sign(factor) < 0 }
      }),
    )
    if (result !== 'beyond' || !(finding instanceof Failure)) finding = result
    const needsMoreTerms = result === 'beyond' || (result instanceof Failure && result.reason === 'undecided')
    if (!needsMoreTerms || budget.isSpent) break
  }
  return finding
}
