/** In lowest terms, with a positive denominator. Scores are never negative. */
export type Fraction = readonly [numerator: bigint, denominator: bigint]

export const ZERO: Fraction = [0n, 1n]
export const HUNDRED: Fraction = [100n, 1n]

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b)
}

function reduced(numerator: bigint, denominator: bigint): Fraction {
  if (denominator === 1n) return [numerator, 1n]
  const divisor = gcd(numerator, denominator)
  return [numerator / divisor, denominator / divisor]
}

/** The decimal that a person wrote, to nine places: 0.1 is one tenth, not the nearest double. */
export function fraction(value: number): Fraction {
  return Number.isInteger(value) ? [BigInt(value), 1n] : reduced(BigInt(value.toFixed(9).replace('.', '')), 10n ** 9n)
}

function plus(left: Fraction, right: Fraction): Fraction {
  if (left[0] === 0n) return right
  if (right[0] === 0n) return left
  if (left[1] === right[1]) return reduced(left[0] + right[0], left[1])
  return reduced(left[0] * right[1] + right[0] * left[1], left[1] * right[1])
}

export function sum(terms: Fraction[]): Fraction {
  return terms.reduce(plus, ZERO)
}

export function times([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return reduced(a * c, b * d)
}

/** A share of nothing is zero. */
export function share([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return c === 0n ? ZERO : reduced(a * d, b * c)
}

export function isLess([a, b]: Fraction, [c, d]: Fraction): boolean {
  return a * d < c * b
}

/** Rounds half up to some decimal places, but never up to `ceiling`: 99.96% is not 100%. */
export function rounded(value: Fraction, places: number, ceiling?: Fraction): number {
  const scale = 10n ** BigInt(places)
  const nearest = ([a, b]: Fraction) => (2n * a * scale + b) / (2n * b)
  let units = nearest(value)
  if (ceiling && isLess(value, ceiling) && units > 0n && units >= nearest(ceiling)) units -= 1n
  return Number(units) / Number(scale)
}

export function roundedDown([a, b]: Fraction, places: number): number {
  const scale = 10n ** BigInt(places)
  return Number((a * scale) / b) / Number(scale)
}
