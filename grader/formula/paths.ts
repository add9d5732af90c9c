// Growth in several variables is compared along paths. On each, one variable leads, and every other is a constant or a
// function of the leader. Two sums differ most where terms tie, so the formulas' own terms say which paths to take.
import type { Budget } from './budget'
import { calculate, exactly, integer, isExact, ONE, sign } from './calculator'
import { Expander } from './expand'
import { binary, unary } from './expression'
import { attempt, Failure } from './failure'
import * as rational from './rational'
import type { Rational } from './rational'
import { constant, logarithmOf, type Series, SeriesAlgebra, type Term } from './series'
import type { Expression } from './types'

/** t^power (ln t)^logPower, or `HELD_VALUE` if both are 0. */
export interface Pace {
  power: Rational
  logPower: Rational
}

export interface Path {
  leader: string
  paces: Record<string, Pace>
}

/** Large enough that ln ln ln of it is positive. */
export const HELD_VALUE = 17
const TERMS_FOR_TIES = 8
const WORK_FOR_TIES = 1_000_000

const pace = (power: number, logPower: number): Pace => ({
  power: rational.fromDecimal(`${power}`),
  logPower: rational.whole(logPower),
})
const HELD = pace(0, 0)
const LINEAR = pace(1, 0)

export const isHeld = ({ power, logPower }: Pace): boolean => power.top === 0n && logPower.top === 0n

function seriesOf(pace: Pace, held = HELD_VALUE): Series {
  if (isHeld(pace)) return constant(integer(held))
  const logarithm = [pace.power, pace.logPower].map((value, index) => ({
    factor: exactly(value),
    order: { depth: index + 1 },
  }))
  return { terms: [{ factor: ONE, order: { logarithm: logarithm.filter(({ factor }) => sign(factor) !== 0) } }] }
}

export function variablesAlong({ paces }: Path, held: number): Record<string, Series> {
  return Object.fromEntries(Object.entries(paces).map(([name, pace]) => [name, seriesOf(pace, held)]))
}

export function* pathsFor(formulas: Expression[], names: string[], budget: Budget): Generator<Path> {
  const usual = [HELD, LINEAR, pace(0, 1)]
  const areFew = names.length <= 3
  if (areFew) usual.push(pace(0.5, 0))
  // Between the logarithm and the ties of usual powers, where min(k², 2^n) outgrows k n².
  if (names.length === 2) usual.push(pace(1 / 16, 0))
  for (const leader of names) {
    const followers = names.filter((name) => name !== leader)
    const choices = followers.map((follower) => {
      const all = [...usual, ...ties(formulas, names, leader, follower, budget)]
      const key = ({ power, logPower }: Pace): string => [power, logPower].map(rational.fractionText).join()
      return [...new Map(all.map((one) => [key(one), one])).values()]
    })
    for (const chosen of areFew ? combinations(choices) : withOneTie(choices, usual)) {
      const paces = Object.fromEntries(followers.map((name, index) => [name, chosen[index]]))
      yield { leader, paces: { ...paces, [leader]: LINEAR } }
    }
  }
}

function* combinations(choices: Pace[][]): Generator<Pace[]> {
  if (choices.length === 0) yield []
  else for (const first of choices[0]) for (const rest of combinations(choices.slice(1))) yield [first, ...rest]
}

/** All combinations would be too many for four variables. Each list of choices starts with the usual paces. */
function* withOneTie(choices: Pace[][], usual: Pace[]): Generator<Pace[]> {
  yield* combinations(choices.map(() => usual))
  for (const tied of choices) {
    yield* combinations(choices.map((own) => (own === tied ? own.slice(usual.length) : [HELD])))
  }
}

/** Makes a sum of each min and max, so that both of its sides show among the terms. */
function withBothSides(part: Expression): Expression {
  if (part.kind === 'unary') return unary(part.operator, withBothSides(part.operand))
  if (part.kind !== 'binary') return part
  const operator = part.operator === 'min' || part.operator === 'max' ? 'add' : part.operator
  return binary(operator, withBothSides(part.left), withBothSides(part.right))
}

/**
 * The paces of the follower, up to the leader's own, at which two terms are equally large. With the leader as t and the
 * follower as its fourth logarithm, a term's order shows the power of each and of their logarithms separately.
 */
function ties(formulas: Expression[], names: string[], leader: string, follower: string, budget: Budget): Pace[] {
  const variables = Object.fromEntries(names.map((name) => [name, seriesOf(HELD)]))
  variables[leader] = seriesOf(LINEAR)
  variables[follower] = { terms: [{ factor: ONE, order: { depth: 4 } }] }
  const terms = formulas.flatMap((formula) => {
    const series = attempt(() =>
      calculate(budget.share(WORK_FOR_TIES), (calculator) =>
        new Expander(new SeriesAlgebra(calculator, TERMS_FOR_TIES), variables).expand(withBothSides(formula)),
      ),
    )
    return series instanceof Failure ? [] : series.terms
  })

  const paces: Pace[] = []
  for (const [index, first] of terms.entries()) {
    for (const second of terms.slice(0, index)) {
      const gap = (depth: number): Rational => rational.difference(powerIn(first, depth), powerIn(second, depth))
      if (gap(4).top === 0n) continue
      const solve = (value: Rational): Rational =>
        rational.reduce(rational.product(value, rational.inverse(rational.negative(gap(4)))))
      const power = solve(gap(0))
      const logPower = solve(power.top === 0n ? gap(1) : rational.sum(gap(1), gap(5)))
      const grows = power.top > 0n || (power.top === 0n && logPower.top > 0n)
      if (grows && power.top <= power.bottom) paces.push({ power, logPower })
    }
  }
  return paces
}

/** The power in a term of t with so many logarithms around it, if that power is rational. */
function powerIn(term: Term, depth: number): Rational {
  const found = logarithmOf(term.order).find(({ order }) => 'depth' in order && order.depth === depth + 1)
  return found && isExact(found.factor) ? found.factor.low : rational.whole(0)
}
