// Two formulas are compared by their values: at the smallest points, at random ones nearby, and at far ones.
// docs/author/formulas.md gives the chance of a false verdict that follows from the numbers here.
import { Budget } from './budget'
import { absolute, calculate, type Calculator, DEEP, isExact, type Real, sign } from './calculator'
import { evaluate, type Point } from './evaluate'
import { binary, keyOf, numeral, unary } from './expression'
import { attempt, Failure, unreadable } from './failure'
import { farPoints, mayChangeFarOut, NEAR_BITS, type Pair } from './far-points'
import { Points } from './points'
import * as rational from './rational'
import type { Domains, Expression, FormulaComparison } from './types'

/** If half of all points differ, no more than `MOST_MISSED` of these do with a chance of 2.8e-10. */
const NEAR_POINTS = 64
/** So many of the small and near points may be out of reach for the given formula alone. */
const MOST_MISSED = 8
/** Points at which the answer has no value are drawn again. */
const MOST_NEAR_DRAWS = 10 * NEAR_POINTS
const WORK_FOR_A_DEEP_LOOK = 5_000_000
const WORK_AT_A_FAR_POINT = 500_000
const LONGEST_SHOWN_BITS = 200

interface Difference {
  point: Point
  given: string | Failure
  expected: string
}

/** `outside` is where the answer has no value, `beyond` where its value is out of reach, `missed` the given one's. */
type Probe = Difference | 'equal' | 'outside' | 'beyond' | 'missed'

export function compareFormulas(given: Expression, answer: Expression, domains: Domains, seed = ''): FormulaComparison {
  // With the given formula in the seed, nobody can fit one to the points.
  const points = new Points(domains, `${seed} ${keyOf(given)}`)
  const pair: Pair = [given, answer]
  const budget = new Budget()
  const smallest = points.smallest()

  const probes: Probe[] = []
  for (const [point, found] of firstProbes(pair, smallest, points, budget)) {
    if (typeof found === 'object') {
      if (found.given instanceof Failure && hasNoValueAtAll(given, points, budget))
        return unreadable(found.given.reason)
      return describe(smallest.includes(point) ? found : shrink(found, pair, points, budget))
    }
    if (budget.isSpent) return unreadable('tooCostly')
    probes.push(found)
  }
  if (probes.filter((found) => found === 'missed').length > MOST_MISSED) return unreadable('tooLarge')
  if (!probes.includes('equal')) {
    if (probes.includes('missed')) return unreadable('tooLarge')
    throw new RangeError('The answer has no value that can be computed on its domain')
  }

  const lastSmall = smallest.findLast((_, index) => probes[index] === 'equal')
  const tiny = lastSmall && probe(pair, lastSmall, budget.share(WORK_FOR_A_DEEP_LOOK), DEEP)
  if (typeof tiny === 'object') return describe(tiny)

  const remainder = withoutSharedTerms(pair)
  let isUnseen = false
  for (const point of farPoints(pair, points, budget)) {
    const found = probeFar(pair, remainder, point, budget)
    if (typeof found === 'object') return describe(shrink(found, pair, points, budget))
    if (budget.isSpent) return unreadable('tooCostly')
    isUnseen ||= found === 'missed' || found === 'beyond'
  }
  return isUnseen && mayChangeFarOut(pair, budget) ? unreadable('undecided') : { outcome: 'equal' }
}

/** At the smallest points, and then at the near ones. */
function* firstProbes(pair: Pair, smallest: Point[], points: Points, budget: Budget): Generator<[Point, Probe]> {
  for (const point of smallest) yield [point, probe(pair, point, budget)]
  for (let drawn = 0, counted = 0; drawn < MOST_NEAR_DRAWS && counted < NEAR_POINTS; drawn++) {
    const point = points.draw(() => NEAR_BITS)
    const found = points.has(point) ? probe(pair, point, budget) : 'outside'
    if (found !== 'outside') counted++
    yield [point, found]
  }
}

function probe([given, answer]: Pair, point: Point, budget: Budget, depth?: number): Probe {
  const compute = (calculator: Calculator): Probe => {
    const expected = attempt(() => evaluate(calculator, answer, point))
    if (expected instanceof Failure) return expected.isUndefined ? 'outside' : 'beyond'
    const value = attempt(() => evaluate(calculator, given, point))
    if (value instanceof Failure)
      return value.isUndefined ? { point, given: value, expected: show(expected) } : 'missed'
    return calculator.compare(value, expected) === 0 ? 'equal' : contrast(calculator, point, value, expected)
  }
  const result = attempt(() => calculate(budget, compute, depth))
  return result instanceof Failure ? 'missed' : result
}

/** Where 2^n is out of reach, `2^n + floor(n/10^30)` can still be told from it by what is left of the two. */
function probeFar(pair: Pair, remainder: Pair | undefined, point: Point, budget: Budget): Probe {
  const found = probe(pair, point, budget.share(WORK_AT_A_FAR_POINT))
  if (!remainder || (found !== 'beyond' && found !== 'missed')) return found
  const rest = probe(remainder, point, budget.share(WORK_AT_A_FAR_POINT))
  if (typeof rest !== 'object') return rest
  return {
    point,
    given: rest.given instanceof Failure ? rest.given : `… + ${rest.given}`,
    expected: `… + ${rest.expected}`,
  }
}

function show(value: Real): string {
  if (isExact(value) && rational.lengthOf(value.low) <= LONGEST_SHOWN_BITS) return rational.fractionText(value.low)
  const inside = rational.ceilingOf(value.low)
  const isWhole = rational.floorOf(value.high) === inside && rational.bitLength(inside) <= LONGEST_SHOWN_BITS
  return isWhole ? `${inside}` : rational.decimalText(value.low, isExact(value))
}

/** Two values that would look the same are shown as `1.414213562… + 1e-40`. */
function contrast(calculator: Calculator, point: Point, value: Real, answer: Real): Difference {
  const expected = show(answer)
  const [first, second] = [value, answer].map((one) => rational.decimalText(one.low, false))
  const areShort = [value, answer].every((one) => isExact(one) && rational.lengthOf(one.low) <= 64)
  if (first !== second || areShort) return { point, given: show(value), expected }
  const gap = calculator.subtract(value, answer)
  const size = rational.decimalText(absolute(gap).low, isExact(gap))
  return { point, given: `${expected} ${sign(gap) < 0 ? '-' : '+'} ${size}`, expected }
}

function describe({ point, given, expected }: Difference): FormulaComparison {
  const at = Object.entries(point).map(([name, value]) => [name, show({ low: value, high: value })])
  return { outcome: 'different', at: Object.fromEntries(at), given: given instanceof Failure ? null : given, expected }
}

function hasNoValueAtAll(given: Expression, points: Points, budget: Budget): boolean {
  const near = Array.from({ length: NEAR_POINTS }, () => points.draw(() => NEAR_BITS)).filter((one) => points.has(one))
  return near.every((point) => {
    const value = attempt(() => calculate(budget, (calculator) => evaluate(calculator, given, point)))
    return value instanceof Failure && value.isUndefined
  })
}

/** Lowers each variable in turn by bisection, for as long as the budget lasts. */
function shrink(found: Difference, pair: Pair, points: Points, budget: Budget): Difference {
  const remainder = withoutSharedTerms(pair)
  const names = points.names.filter((name) => !points.isReal(name))
  let best = found
  for (const name of [...names, ...names]) {
    let low = points.lowest(name).top
    for (let value = low; low < best.point[name].top && !budget.isSpent;) {
      const point = { ...best.point, [name]: rational.whole(value) }
      const result = points.has(point) ? probeFar(pair, remainder, point, budget) : 'outside'
      if (typeof result === 'object') best = result
      else low = value + 1n
      const high = best.point[name].top
      const [lowBits, highBits] = [rational.bitLength(low), rational.bitLength(high)]
      value = low > 0n && highBits > lowBits + 2 ? 1n << BigInt((lowBits + highBits) >> 1) : (low + high) >> 1n
    }
  }
  return best
}

function termsOf(expression: Expression): Expression[] {
  if (expression.kind !== 'binary') return [expression]
  const { operator, left, right } = expression
  if (operator === 'subtract') return [...termsOf(left), unary('negate', right)]
  return operator === 'add' ? [...termsOf(left), ...termsOf(right)] : [expression]
}

function withoutSharedTerms([given, answer]: Pair): Pair | undefined {
  const others = termsOf(answer)
  const count = others.length
  const own = termsOf(given).filter((term) => {
    const index = others.findIndex((other) => keyOf(other) === keyOf(term))
    if (index >= 0) others.splice(index, 1)
    return index < 0
  })
  const total = (terms: Expression[]): Expression => terms.reduce((sum, term) => binary('add', sum, term), numeral('0'))
  return others.length < count ? [total(own), total(others)] : undefined
}
