import { exert, exertProduct, isLong, wordsOf } from './effort'
import { gcd } from './numbers'

type Integer = bigint | number
export type FractionLike = Fraction | Integer | readonly [Integer, Integer]

/** Reducing a longer fraction takes minutes, and a submission may have made it. Nobody reads it in full anyway. */
const LONGEST_REDUCED = 1n << 65_536n

/** An exact rational. It is reduced only when shown or added, since a gcd of long numbers is costly. */
export class Fraction {
  private constructor(
    private readonly top: bigint,
    private readonly bottom: bigint,
  ) {}

  static of(value: FractionLike, denominator: Integer = 1n): Fraction {
    if (typeof value === 'object') {
      const whole = value instanceof Fraction ? value : Fraction.of(value[0], value[1])
      return denominator === 1n ? whole : whole.over(denominator)
    }
    const [top, bottom] = [BigInt(value), BigInt(denominator)]
    if (bottom === 0n) throw new RangeError('A fraction cannot have the denominator 0')
    return bottom < 0n ? new Fraction(-top, -bottom) : new Fraction(top, bottom)
  }

  static sum(values: Iterable<FractionLike>): Fraction {
    let total = Fraction.of(0)
    for (const value of values) total = total.plus(value)
    return total
  }

  plus(value: FractionLike): Fraction {
    const other = Fraction.of(value)
    if (this.bottom === other.bottom) return new Fraction(this.top + other.top, this.bottom)
    const shared = gcd(this.bottom, other.bottom)
    const scale = other.bottom / shared
    return new Fraction(this.top * scale + other.top * (this.bottom / shared), this.bottom * scale)
  }

  minus(value: FractionLike): Fraction {
    return this.plus(Fraction.of(value).times(-1))
  }

  times(value: FractionLike): Fraction {
    const other = Fraction.of(value)
    exertProduct(this.top, other.top)
    exertProduct(this.bottom, other.bottom)
    return new Fraction(this.top * other.top, this.bottom * other.bottom)
  }

  over(value: FractionLike): Fraction {
    const other = Fraction.of(value)
    return this.times([other.bottom, other.top])
  }

  pow(exponent: Integer): Fraction {
    for (const part of [this.top, this.bottom]) if (isLong(part)) exert(300 * wordsOf(part) * Number(exponent))
    return new Fraction(this.top ** BigInt(exponent), this.bottom ** BigInt(exponent))
  }

  /** -1, 0 or 1, as this is less than, equal to or greater than the value. */
  compare(value: FractionLike): number {
    const other = Fraction.of(value)
    const difference = this.top * other.bottom - other.top * this.bottom
    return difference < 0n ? -1 : difference > 0n ? 1 : 0
  }

  equals(value: FractionLike): boolean {
    return this.compare(value) === 0
  }

  /** In lowest terms. */
  toPair(): [bigint, bigint] {
    const shared = gcd(this.top, this.bottom)
    return [this.top / shared, this.bottom / shared]
  }

  toNumber(): number {
    const excess = (value: bigint): number => Math.max(0, value.toString(16).length * 4 - 900)
    const [topShift, bottomShift] = [excess(this.top), excess(this.bottom)]
    const ratio = Number(this.top >> BigInt(topShift)) / Number(this.bottom >> BigInt(bottomShift))
    return ratio * 2 ** (topShift - bottomShift)
  }

  toString(): string {
    const [top, bottom] = this.bottom > LONGEST_REDUCED ? [this.top, this.bottom] : this.toPair()
    return bottom === 1n ? `${top}` : `${top}/${bottom}`
  }
}
