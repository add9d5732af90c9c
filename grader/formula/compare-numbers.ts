import { Budget } from './budget'
import { absolute, calculate, type Calculator, DEEP, sign } from './calculator'
import { evaluate } from './evaluate'
import { numeral } from './expression'
import { attempt, Failure, unreadable } from './failure'
import { readAnswer } from './read'
import type { Expression, NumberComparison, Tolerance } from './types'

function readTolerance(text: string | undefined): Expression {
  if (text === undefined) return numeral('0')
  const reading = readAnswer(text, { kind: 'number' })
  if (reading.outcome === 'unreadable') throw new RangeError(`The tolerance is no number. ${reading.message.text}`)
  return reading.expression
}

/** `work` lowers the limit on work. */
export function compareNumbers(
  given: Expression,
  answer: Expression,
  tolerance: Tolerance = {},
  work?: number,
): NumberComparison {
  const [distance, share] = [readTolerance(tolerance.absolute), readTolerance(tolerance.relative)]
  const compute = (calculator: Calculator): boolean => {
    const [value, expected, byDistance, byShare] = [given, answer, distance, share].map((part) =>
      evaluate(calculator, part),
    )
    if (sign(byDistance) < 0 || sign(byShare) < 0) throw new RangeError('A tolerance cannot be negative')
    const error = absolute(calculator.subtract(value, expected))
    const allowed = [byDistance, calculator.multiply(byShare, absolute(expected))]
    return allowed.some((limit) => calculator.compare(error, limit) <= 0)
  }
  const isClose = attempt(() => calculate(new Budget(work), compute, DEEP))
  if (isClose instanceof Failure) return unreadable(isClose.reason)
  return { outcome: isClose ? 'equal' : 'different' }
}
