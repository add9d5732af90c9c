/** In lowest terms, with a positive denominator. Scores are never negative. */
export type Fraction = readonly [numerator: bigint, denominator: bigint]

export const ZERO: Fraction = [0n, 1n]

function reduced(numerator: bigint, denominator: bigint): Fraction {
  let [a, b] = [numerator, denominator]
  while (b !== 0n) [a, b] = [b, a % b]
  return [numerator / a, denominator / a]
}

/** The decimal that a person wrote, to nine places: 0.1 is one tenth, not the nearest double. */
export function fraction(value: number): Fraction {
  return Number.isInteger(value) ? [BigInt(value), 1n] : reduced(BigInt(value.toFixed(9).replace('.', '')), 10n ** 9n)
}

export function sum(terms: Fraction[]): Fraction {
  return terms.reduce(([a, b], [c, d]) => reduced(a * d + c * b, b * d), ZERO)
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
