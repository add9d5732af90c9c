// Random points miss a difference at a single value, as that of 0^|2n - 1554| from 0. Such a value is one at which a sum
// under a rounding, in a divisor or in an exponent passes 0 or turns round. This file searches for those values.
import type { Budget } from './budget'
import { calculate, sign } from './calculator'
import { evaluate, type Point } from './evaluate'
import { binary, childrenOf, keyOf, operatorOf, partsOf, variablesOf } from './expression'
import { attempt, Failure } from './failure'
import type { Points } from './points'
import { whole } from './rational'
import type { Expression } from './types'

const WORK_FOR_CROSSINGS = 5_000_000
const WORK_AT_A_POINT = 50_000
/** From a variable's lowest value. Between two of these, one change of sign is found. */
const OFFSETS = [0, 4, 7, 10, 14, 20, 32, 64].map((bits) => (1n << BigInt(bits)) - 1n)

/** The point's value of the variable `name` is the first at which some sum has another sign or slope. */
export interface Crossing {
  name: string
  point: Point
}

/** The operands at some values of which the part jumps, bends or has no value. */
function delicateOperands(part: Expression): Expression[] {
  if (part.kind === 'unary') return ['negate', 'percent'].includes(part.operator) ? [] : [part.operand]
  if (part.kind !== 'binary') return []
  const { operator, left, right } = part
  if (operator === 'min' || operator === 'max') return [binary('subtract', left, right)]
  if (operator === 'divide') return [right]
  if (operator === 'power' && right.kind === 'number') return []
  return ['add', 'subtract', 'multiply'].includes(operator) ? [] : childrenOf(part)
}

function delicateSums(formulas: Expression[]): Expression[] {
  const parts = formulas.flatMap(partsOf).flatMap(delicateOperands).flatMap(partsOf)
  const sums = [...new Set(parts)].filter((part) => operatorOf(part) === 'add' || operatorOf(part) === 'subtract')
  return [...new Map(sums.map((sum) => [keyOf(sum), sum])).values()]
}

/** By bisection. `signAt` is undefined where it cannot be computed. */
function changesOfSign(signAt: (value: bigint) => number | undefined, lowest: bigint): bigint[] {
  const known = OFFSETS.map((offset) => ({ value: lowest + offset, sign: signAt(lowest + offset) })).filter(
    (sample) => sample.sign !== undefined,
  )
  return known.slice(1).flatMap((after, index) => {
    const before = known[index]
    if (before.sign === after.sign) return []
    let [low, high] = [before.value, after.value]
    while (high - low > 1n) {
      const middle = (low + high) >> 1n
      if (signAt(middle) === before.sign) low = middle
      else high = middle
    }
    return high
  })
}

/** Each integer variable is searched with the others as they are in `start`. A crossing may lie outside the domains. */
export function crossingsOf(formulas: Expression[], points: Points, start: Point, total: Budget): Crossing[] {
  const budget = total.share(WORK_FOR_CROSSINGS)
  const signOf = (sum: Expression, point: Point, subtractedAt?: Point): number | undefined => {
    if (budget.isSpent) return undefined
    const found = attempt(() =>
      calculate(budget.share(WORK_AT_A_POINT), (calculator) => {
        const value = evaluate(calculator, sum, point)
        return subtractedAt ? calculator.compare(value, evaluate(calculator, sum, subtractedAt)) : sign(value)
      }),
    )
    return found instanceof Failure ? undefined : found
  }

  const crossings: Crossing[] = []
  for (const sum of delicateSums(formulas)) {
    const used = variablesOf(sum)
    for (const name of points.names.filter((one) => used.includes(one) && !points.isReal(one))) {
      const at = (value: bigint): Point => ({ ...start, [name]: whole(value) })
      const lowest = points.lowest(name).top
      const zeros = changesOfSign((value) => signOf(sum, at(value)), lowest)
      const turns = changesOfSign((value) => signOf(sum, at(value + 1n), at(value)), lowest)
      crossings.push(...[...zeros, ...turns].map((value) => ({ name, point: at(value) })))
    }
  }
  return crossings
}
