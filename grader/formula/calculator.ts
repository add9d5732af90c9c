// A value is an exact fraction for as long as it can be, and otherwise an interval that surely holds it. Intervals can
// show that two values differ, but never that they are equal. So an interval that holds 0, or an integer where one is
// needed, is taken for that number. `calculate` accepts the result only if every such interval was far narrower than
// anything that the numbers in the calculation could express, and else starts again with more precision.
import type { Budget } from './budget'
import { exponentialBounds, logarithmBounds, piBounds, squareRootBounds } from './elementary'
import { attempt, Failure } from './failure'
import * as rational from './rational'
import type { Rational } from './rational'
import { FORMULA_LIMITS } from './types'

/** An exact value has the same object at both ends. Any other does not hold 0. */
export interface Real {
  readonly low: Rational
  readonly high: Rational
}

/** A `depth` for the few calculations that can afford it. (e^x - e^-x)/2 - x needs 3, since it is about x³/6. */
export const DEEP = 8

const FIRST_PRECISION = 256
const SAFETY_BITS = 128
/** e to a larger power, or the factorial of a larger number, passes the limit on bits. */
const LARGEST_EXPONENT = 46_000n
const LARGEST_FACTORIAL = 6000n

export const exactly = (value: Rational): Real => ({ low: value, high: value })
export const integer = (value: bigint | number): Real => exactly(rational.whole(value))
export const isExact = (value: Real): boolean => value.low === value.high
export const sign = (value: Real): number => rational.signOf(value.low)
export const ZERO = integer(0)
export const ONE = integer(1)
export const HALF = exactly({ top: 1n, bottom: 2n })

export function negate(value: Real): Real {
  if (isExact(value)) return exactly(rational.negative(value.low))
  return { low: rational.negative(value.high), high: rational.negative(value.low) }
}

export const absolute = (value: Real): Real => (sign(value) < 0 ? negate(value) : value)

/** `depth` is the power of the smallest number in the calculation that must not be taken for 0. */
export function calculate<Result>(budget: Budget, compute: (calculator: Calculator) => Result, depth = 2): Result {
  for (let precision = FIRST_PRECISION; ;) {
    const calculator = new Calculator(precision, budget)
    const result = attempt(() => compute(calculator))
    const missing = calculator.missingBits(depth)
    if (result instanceof Failure && (missing <= 0 || result.reason === 'tooCostly')) throw result
    if (missing <= 0) return result as Result
    precision += Math.min(missing + 64, 3 * precision)
  }
}

export class Calculator {
  /** The most bits that any number has needed. */
  private longest = 0
  /** The binary logarithm of the widest interval that was taken for an integer. */
  private widestGuess = -Infinity
  private readonly logarithms = new Map<bigint, Real>()

  constructor(
    private readonly precision: number,
    readonly budget: Budget,
  ) {}

  missingBits(depth: number): number {
    return this.widestGuess + depth * this.longest + SAFETY_BITS
  }

  exact(value: Rational): Real {
    const bits = rational.lengthOf(value)
    this.budget.spend(bits, value.bottom === 1n ? 1 : 2)
    const reduced = rational.reduce(value)
    this.note(reduced === value ? bits : rational.lengthOf(reduced))
    return exactly(reduced)
  }

  add(a: Real, b: Real): Real {
    const low = rational.sum(a.low, b.low)
    return isExact(a) && isExact(b) ? this.exact(low) : this.between(low, rational.sum(a.high, b.high))
  }

  subtract(a: Real, b: Real): Real {
    return this.add(a, negate(b))
  }

  compare(a: Real, b: Real): number {
    if (!isExact(a) || !isExact(b)) return sign(this.subtract(a, b))
    this.budget.spend(Math.max(rational.lengthOf(a.low), rational.lengthOf(b.low)))
    return rational.order(a.low, b.low)
  }

  multiply(a: Real, b: Real): Real {
    if (isExact(a) && isExact(b)) return this.exact(rational.product(a.low, b.low))
    if (sign(a) === 0 || sign(b) === 0) return ZERO
    const [x, y] = [absolute(a), absolute(b)]
    const size = this.between(rational.product(x.low, y.low), rational.product(x.high, y.high))
    return sign(a) === sign(b) ? size : negate(size)
  }

  divide(a: Real, b: Real): Real {
    if (sign(b) === 0) throw new Failure('divisionByZero')
    const high = rational.inverse(b.low)
    return this.multiply(a, { low: isExact(b) ? high : rational.inverse(b.high), high })
  }

  /** The integer that the value is, if it is one. */
  asInteger(value: Real): bigint | undefined {
    const candidate = rational.floorOf(value.high)
    if (rational.order(value.low, rational.whole(candidate)) > 0) return undefined
    this.guess(value.low, value.high)
    return candidate
  }

  floor(value: Real): Real {
    return integer(this.asInteger(value) ?? rational.floorOf(value.low))
  }

  ceiling(value: Real): Real {
    return negate(this.floor(negate(value)))
  }

  power(base: Real, exponent: Real): Real {
    if (sign(exponent) === 0) return ONE
    if (sign(base) === 0) {
      if (sign(exponent) < 0) throw new Failure('divisionByZero')
      return ZERO
    }
    const count = this.asInteger(exponent)
    if (sign(base) < 0) {
      const { top, bottom } = count === undefined ? exponent.low : rational.whole(count)
      if (bottom % 2n === 0n || (count === undefined && !isExact(exponent))) throw new Failure('noValue')
      const size = this.power(negate(base), exponent)
      return top % 2n === 0n ? size : negate(size)
    }
    if (isExact(base) && base.low.top === base.low.bottom) return ONE
    const exact = count !== undefined && isExact(base) && this.exactPower(base.low, count)
    if (exact) return exact
    if (count === -1n) return this.divide(ONE, base)
    if (count === 1n) return base
    if (count === 2n) return this.multiply(base, base)
    if (isExact(exponent) && rational.order(exponent.low, HALF.low) === 0) return this.rising(squareRootBounds, base)
    return this.exp(this.multiply(exponent, this.ln(base)))
  }

  exp(value: Real): Real {
    if (sign(value) === 0) return ONE
    if (rational.floorOf(absolute(value).high) > LARGEST_EXPONENT) throw new Failure('tooLarge')
    return this.rising(exponentialBounds, value)
  }

  ln(value: Real): Real {
    if (sign(value) <= 0) throw new Failure('noValue')
    if (!isExact(value) || value.low.bottom !== 1n) return this.rising(logarithmBounds, value)
    const key = value.low.top
    if (key === 1n) return ZERO
    if (!this.logarithms.has(key)) this.logarithms.set(key, this.rising(logarithmBounds, value))
    return this.logarithms.get(key)!
  }

  pi(): Real {
    return this.between(...piBounds(this.precision, this.budget))
  }

  factorial(value: Real): Real {
    const count = this.asInteger(value)
    if (count === undefined || count < 0n) throw new Failure('noValue')
    if (count > LARGEST_FACTORIAL) throw new Failure('tooLarge')
    this.budget.spend(Number(count), Math.ceil(Number(count) / 8))
    let result = 1n
    for (let factor = 2n; factor <= count; factor++) result *= factor
    return this.exact(rational.whole(result))
  }

  binomial(upper: Real, lower: Real): Real {
    let count = this.asInteger(lower)
    if (count === undefined) throw new Failure('noValue')
    const total = this.asInteger(upper)
    if (total !== undefined && total >= 0n && total - count < count) count = total - count
    if (count < 0n) return ZERO
    if (count > LARGEST_FACTORIAL) throw new Failure('tooLarge')
    let result = ONE
    for (let taken = 0n; taken < count; taken++) {
      result = this.divide(this.multiply(result, this.subtract(upper, integer(taken))), integer(taken + 1n))
    }
    return result
  }

  /** Nothing if the fraction would be too long, as (1 - 1/10^6)^(10^6) is. An interval can still hold that. */
  private exactPower(base: Rational, count: bigint): Real | undefined {
    const times = rational.magnitude(count)
    const longer = base.top > base.bottom ? base.top : base.bottom
    const bitsOfEach = rational.bitLength(longer - 1n)
    if (BigInt(bitsOfEach) * times > BigInt(FORMULA_LIMITS.bits)) return undefined
    const { top, bottom } = count < 0n ? rational.inverse(base) : base
    return this.exact({ top: top ** times, bottom: bottom ** times })
  }

  /** Applies an increasing function. */
  private rising(bounds: typeof logarithmBounds, value: Real): Real {
    const [low, high] = bounds(value.low, this.precision, this.budget)
    return this.between(low, isExact(value) ? high : bounds(value.high, this.precision, this.budget)[1])
  }

  private between(low: Rational, high: Rational): Real {
    this.budget.spend(rational.lengthOf(high), 4)
    if (low.top <= 0n && high.top >= 0n) {
      this.guess(low, high)
      return ZERO
    }
    this.note(Math.abs(rational.scaleOf(low.top > 0n ? high : low)))
    return { low: rational.roundDown(low, this.precision), high: rational.roundUp(high, this.precision) }
  }

  private guess(low: Rational, high: Rational): void {
    if (low === high) return
    const width = rational.difference(high, low)
    if (width.top !== 0n) this.widestGuess = Math.max(this.widestGuess, rational.scaleOf(width))
  }

  private note(bits: number): void {
    if (bits > FORMULA_LIMITS.bits) throw new Failure('tooLarge')
    this.longest = Math.max(this.longest, bits)
  }
}
