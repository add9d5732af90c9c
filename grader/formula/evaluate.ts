import { absolute, type Calculator, integer, negate, ONE, type Real, sign, ZERO } from './calculator'
import { Failure } from './failure'
import { fromDecimal, type Rational } from './rational'
import { type Expression, FORMULA_LIMITS, type Operator, type UnaryOperator } from './types'

export type Point = Readonly<Record<string, Rational>>

export function evaluate(calculator: Calculator, expression: Expression, point: Point = {}): Real {
  try {
    return valueOf(calculator, expression, point)
  } catch (error) {
    if (error instanceof Failure) error.part ??= expression
    throw error
  }
}

function valueOf(calculator: Calculator, expression: Expression, point: Point): Real {
  switch (expression.kind) {
    case 'number': {
      const exponent = Math.abs(Number(expression.text.split('e')[1] ?? 0))
      if (3 * exponent > FORMULA_LIMITS.bits) throw new Failure('tooLarge')
      return calculator.exact(fromDecimal(expression.text))
    }
    case 'constant':
      return expression.name === 'e' ? calculator.exp(ONE) : calculator.pi()
    case 'variable':
      if (!Object.hasOwn(point, expression.name)) throw new RangeError(`${expression.name} is not among the variables`)
      return calculator.exact(point[expression.name])
    case 'unary':
      return applyUnary(calculator, expression.operator, evaluate(calculator, expression.operand, point))
    case 'binary': {
      const { operator, left, right } = expression
      if (operator === 'power' && left.kind === 'constant' && left.name === 'e') {
        return calculator.exp(evaluate(calculator, right, point))
      }
      const first = evaluate(calculator, left, point)
      if (operator === 'divide' && hasNegativeFactorial(calculator, right, point)) return ZERO
      return applyBinary(calculator, operator, first, evaluate(calculator, right, point))
    }
  }
}

/** By the usual convention 1/(-1)! is 0, so that n!/(2!(n-2)!) equals C(n,2) at n = 1 too. */
function hasNegativeFactorial(calculator: Calculator, divisor: Expression, point: Point): boolean {
  if (divisor.kind === 'binary') {
    const { operator, left, right } = divisor
    const isPositivePower = operator === 'power' && right.kind === 'number' && Number(right.text) > 0
    const factors = operator === 'multiply' ? [left, right] : isPositivePower ? [left] : []
    return factors.some((factor) => hasNegativeFactorial(calculator, factor, point))
  }
  if (divisor.kind !== 'unary' || divisor.operator !== 'factorial') return false
  const operand = evaluate(calculator, divisor.operand, point)
  return sign(operand) < 0 && calculator.asInteger(operand) !== undefined
}

export function applyUnary(calculator: Calculator, operator: UnaryOperator, operand: Real): Real {
  switch (operator) {
    case 'negate':
      return negate(operand)
    case 'abs':
      return absolute(operand)
    case 'percent':
      return calculator.divide(operand, integer(100))
    default:
      return calculator[operator](operand)
  }
}

export function applyBinary(calculator: Calculator, operator: Operator, left: Real, right: Real): Real {
  switch (operator) {
    case 'min':
      return calculator.compare(left, right) <= 0 ? left : right
    case 'max':
      return calculator.compare(left, right) >= 0 ? left : right
    case 'log':
      return calculator.divide(calculator.ln(right), calculator.ln(left))
    case 'root':
      return calculator.power(right, calculator.divide(ONE, left))
    default:
      return calculator[operator](left, right)
  }
}
