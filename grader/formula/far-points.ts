// Where two formulas that agree on small values may still part.
import type { Budget } from './budget'
import { absolute, calculate, sign } from './calculator'
import { crossingsOf } from './crossings'
import { evaluate, type Point } from './evaluate'
import { constantsOf, keyOf, operatorOf, partsOf, variablesOf } from './expression'
import { attempt, Failure } from './failure'
import type { Points } from './points'
import * as rational from './rational'
import type { Rational } from './rational'
import type { Expression } from './types'

export const NEAR_BITS = 7
const FAR_BITS = [10, 16, 32, 64, 64, 64]
/** Values below this are among the smallest points anyway. */
const LEAST_LANDMARK = 8n
const MOST_COMBINATIONS = 64

export type Pair = [given: Expression, answer: Expression]

function constantValues(expression: Expression, budget: Budget): Rational[] {
  return constantsOf(expression).flatMap((constant) => {
    const value = attempt(() => calculate(budget, (calculator) => evaluate(calculator, constant)))
    return value instanceof Failure || sign(value) === 0 ? [] : [absolute(value).low]
  })
}

/** The binary logarithm of the largest number that products and quotients of the constants can make, roughly. */
const reachOf = (constants: Rational[]): number =>
  constants.reduce((total, constant) => total + Math.abs(rational.scaleOf(constant)), 0)

/** The parts that can act in one way up to some value and in another after it. */
function stepsOf(expression: Expression): Expression[] {
  const isStep = (part: Expression): boolean =>
    ['floor', 'ceiling', 'min', 'max', 'abs'].includes(operatorOf(part) ?? '')
  return partsOf(expression).filter((part) => isStep(part) && variablesOf(part).length > 0)
}

function distinct(values: Rational[]): Rational[] {
  return [...new Map(values.map((value) => [rational.fractionText(value), value])).values()]
}

const isLandmark = (value: Rational): boolean => value.top >= LEAST_LANDMARK
const neighboursOf = ({ top }: Rational): Rational[] => [top - 1n, top, top + 1n].map(rational.whole)

/** Points with one variable beside a constant or a crossing, and then with several variables on one each. */
function landmarkPoints(pair: Pair, constants: Rational[], points: Points, budget: Budget): Point[] {
  const landmarks = distinct(constants.flatMap((constant) => [constant, rational.inverse(constant)]))
  const wholeLandmarks = landmarks.map((value) => rational.whole(rational.floorOf(value))).filter(isLandmark)
  const starts = [points.draw(() => 0), points.draw(() => 4)]
  const crossings = starts
    .flatMap((start) => crossingsOf(pair, points, start, budget))
    .filter(({ name, point }) => isLandmark(point[name]))

  const found = crossings.flatMap(({ name, point }) =>
    neighboursOf(point[name]).map((value) => ({ ...point, [name]: value })),
  )
  let combinations: Point[] = [{}]
  for (const name of points.names) {
    const alone = points.isReal(name) ? landmarks : wholeLandmarks.flatMap(neighboursOf)
    found.push(...alone.map((value) => points.draw(() => 4, { [name]: value })))
    if (points.isReal(name)) continue
    const crossed = crossings.filter((crossing) => crossing.name === name).map(({ point }) => point[name])
    const values = distinct([...crossed, ...wholeLandmarks])
    const longer = combinations.flatMap((fixed) => values.map((value) => ({ ...fixed, [name]: value })))
    combinations = [...longer, ...combinations].slice(0, MOST_COMBINATIONS)
  }
  const joint = combinations.filter((fixed) => Object.keys(fixed).length > 1)
  return [...found, ...joint.map((fixed) => points.draw(() => 4, fixed))]
}

export function farPoints(pair: Pair, points: Points, budget: Budget): Point[] {
  const constants = pair.flatMap((formula) => constantValues(formula, budget))
  const reach = reachOf(constants)
  const sizes = [...FAR_BITS]
  if (reach > 16) sizes.push(Math.min(reach + 32, 60_000))
  if (pair.some((formula) => stepsOf(formula).length > 0)) sizes.push(Math.min(4 * reach + 256, 60_000), 4096)

  const far = landmarkPoints(pair, constants, points, budget)
  for (const bits of sizes) {
    far.push(points.draw(() => bits))
    for (const large of points.names) far.push(points.draw((name) => (name === large ? bits : 4)))
  }
  return far.filter((point) => points.has(point))
}

/** Whether the given formula has a step of its own whose constants may put it past the near points. */
export function mayChangeFarOut([given, answer]: Pair, budget: Budget): boolean {
  const expected = new Set(stepsOf(answer).map(keyOf))
  const own = stepsOf(given).filter((step) => !expected.has(keyOf(step)))
  return own.some((step) => reachOf(constantValues(step, budget)) >= NEAR_BITS)
}
