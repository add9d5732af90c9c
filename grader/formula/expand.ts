import { exactly, HALF, integer, ONE, sign, ZERO } from './calculator'
import { applyBinary, applyUnary, evaluate } from './evaluate'
import { Failure } from './failure'
import { CONSTANT, constant, constantValue, isZero, leading, negated, trend } from './series'
import type { Series, SeriesAlgebra } from './series'
import type { Expression, Operator, UnaryOperator } from './types'

/** C(n, k) for a larger constant k goes through factorials. */
const LONGEST_PRODUCT = 32n

/** Turns formulas into series, given the series of each variable. */
export class Expander {
  constructor(
    private readonly algebra: SeriesAlgebra,
    private readonly variables: Readonly<Record<string, Series>>,
  ) {}

  expand(expression: Expression): Series {
    const { calculator } = this.algebra
    if (expression.kind === 'variable') return this.variables[expression.name]
    if (expression.kind === 'unary') {
      if (expression.operator === 'ln') return this.lnOf(expression.operand)
      const operand = this.expand(expression.operand)
      const value = constantValue(operand)
      return value
        ? constant(applyUnary(calculator, expression.operator, value))
        : this.unary(expression.operator, operand)
    }
    if (expression.kind !== 'binary') return constant(evaluate(calculator, expression))
    const { operator, left, right } = expression
    if (operator === 'log') return this.algebra.divide(this.lnOf(right), this.lnOf(left))
    const [first, second] = [this.expand(left), this.expand(right)]
    const [a, b] = [constantValue(first), constantValue(second)]
    return a && b ? constant(applyBinary(calculator, operator, a, b)) : this.binary(operator, first, second)
  }

  /** The logarithm of floor(n/2)! has a series, though the factorial itself has none. */
  private lnOf(expression: Expression): Series {
    if (expression.kind !== 'unary' || expression.operator !== 'factorial')
      return this.algebra.ln(this.expand(expression))
    return this.lnFactorial(this.expand(expression.operand))
  }

  private unary(operator: Exclude<UnaryOperator, 'ln'>, operand: Series): Series {
    switch (operator) {
      case 'negate':
        return negated(operand)
      case 'abs':
        return operand.terms.length > 0 && sign(operand.terms[0].factor) < 0 ? negated(operand) : operand
      case 'percent':
        return this.algebra.divide(operand, constant(integer(100)))
      case 'floor':
        return this.floor(operand)
      case 'ceiling':
        return negated(this.floor(negated(operand)))
      case 'factorial':
        return this.algebra.exp(this.lnFactorial(operand))
    }
  }

  private binary(operator: Exclude<Operator, 'log'>, left: Series, right: Series): Series {
    const { algebra } = this
    switch (operator) {
      case 'add':
      case 'multiply':
      case 'divide':
        return algebra[operator](left, right)
      case 'subtract':
        return algebra.add(left, negated(right))
      case 'power':
        return this.power(left, right)
      case 'root':
        return this.power(right, algebra.divide(constant(ONE), left))
      case 'binomial':
        return this.binomial(left, right)
      case 'max':
        return this.max(left, right)
      case 'min':
        return negated(this.max(negated(left), negated(right)))
    }
  }

  private power(base: Series, exponent: Series): Series {
    const value = constantValue(exponent)
    if (value) return this.algebra.power(base, value)
    if (isZero(base) && sign(leading(exponent).factor) > 0) return base
    // (-1)^n has values, but no series.
    if (sign(leading(base).factor) < 0) throw new Failure('undecided')
    return this.algebra.exp(this.algebra.multiply(exponent, this.algebra.ln(base)))
  }

  private max(left: Series, right: Series): Series {
    const { terms, rest } = this.algebra.add(left, negated(right))
    if (terms.length > 0) return sign(terms[0].factor) > 0 ? left : right
    const first = left.terms.at(0)
    const isOnlyRough = first && rest && right.terms.length > 0 && this.algebra.compare(first.order, rest) === 0
    return isOnlyRough ? { terms: [{ ...first, isRough: true }] } : this.algebra.add(left, { terms: [], rest })
  }

  private floor(operand: Series): Series {
    const { algebra } = this
    const first = operand.terms.at(0)
    if (!first || trend(first.order) > 0 || (first.isRough && trend(first.order) === 0)) {
      return algebra.add(operand, { terms: [], rest: CONSTANT })
    }
    const limit = trend(first.order) === 0 ? first.factor : ZERO
    const whole = algebra.calculator.asInteger(limit)
    if (whole === undefined) return constant(algebra.calculator.floor(limit))
    const approach = leading(algebra.add(operand, negated(constant(limit))))
    return constant(integer(sign(approach.factor) > 0 ? whole : whole - 1n))
  }

  /** Stirling's series: (x + 1/2) ln x - x + ln(2π)/2 + 1/(12x) + O(1/x³). */
  private lnFactorial(x: Series): Series {
    const { algebra } = this
    const { calculator } = algebra
    const value = constantValue(x)
    if (value) return constant(calculator.ln(calculator.factorial(value)))
    if (sign(leading(x).factor) < 0) throw new Failure('noValue')
    if (trend(leading(x).order) <= 0) throw new Failure('undecided')
    const lnTwoPi = calculator.ln(calculator.multiply(integer(2), calculator.pi()))
    return algebra.add(
      algebra.multiply(algebra.add(x, constant(HALF)), algebra.ln(x)),
      negated(x),
      constant(calculator.multiply(HALF, lnTwoPi)),
      algebra.divide(constant(exactly({ top: 1n, bottom: 12n })), x),
      { terms: [], rest: leading(algebra.power({ terms: [leading(x)] }, integer(-3))).order },
    )
  }

  private binomial(upper: Series, lower: Series): Series {
    const { algebra } = this
    const others = algebra.add(upper, negated(lower))
    for (const part of [lower, others]) {
      if (!isZero(part) && sign(leading(part).factor) < 0) return constant(ZERO)
      const value = constantValue(part)
      const count = value && algebra.calculator.asInteger(value)
      if (count !== undefined && count <= LONGEST_PRODUCT) return this.fallingProduct(upper, count)
    }
    const [all, chosen, left] = [upper, lower, others].map((part) => this.lnFactorial(part))
    return algebra.exp(algebra.add(all, negated(chosen), negated(left)))
  }

  private fallingProduct(upper: Series, count: bigint): Series {
    const { algebra } = this
    let product = constant(algebra.calculator.divide(ONE, algebra.calculator.factorial(integer(count))))
    for (let taken = 0n; taken < count; taken++) {
      product = algebra.multiply(product, algebra.add(upper, constant(integer(-taken))))
    }
    return product
  }
}
