import { Fraction, range } from 'pigeonhole/kit'

export function exactNoCollision(m: number, k: number): Fraction {
  const ways = range(k).reduce((total, i) => total * BigInt(m - i), 1n)
  return Fraction.of(ways, BigInt(m) ** BigInt(k))
}

/** Within 1e-11 for every m and k that matter here: at most 2^17 roundings of 2^-53 each. */
export function collisionChance(m: number, k: number): number {
  let clear = 1
  for (let i = 0; i < k && clear > 1e-18; i++) clear *= (m - i) / m
  return 1 - clear
}

/** The threshold, and how near to 1/2 the chances on either side of it come. */
export function crossing(m: number): { k: number; margin: number } {
  let [k, before, clear] = [0, 1, 1]
  while (clear > 0.5) {
    before = clear
    clear *= (m - k++) / m
  }
  return { k, margin: Math.min(before - 0.5, 0.5 - clear) }
}

/** The promise of the statement, with room for this file's own rounding. */
export function isAskable(m: number): boolean {
  return m === 2 || crossing(m).margin > 1.1e-9
}

/** The nearest askable sizes on either side of the point where k keys stop being enough. Estimates fail there first. */
export function aroundTheStep(k: number): number[] {
  // The point lies at (k(k-1)/2) / ln 2 + (2k-1)/6, to within a slot or two.
  let m = Math.max(1, Math.floor((k * (k - 1)) / 2 / Math.LN2 + (2 * k - 1) / 6) - 2)
  while (collisionChance(m + 1, k) >= 0.5) m++
  // One slot more moves the chance by about 0.35 / m.
  const clearance = Math.floor(m * 3.3e-9)
  const nearest = (start: number, step: number): number => (isAskable(start) ? start : nearest(start + step, step))
  return [nearest(m - clearance, -1), nearest(m + 1 + clearance, 1)]
}

/** A chance lies within 1.6e-9 of 1/2 here, on either side. That is too near for a tolerance, or for log-factorials. */
export const NEAR_TIES = [4_417_744, 4_421_315, 4_660_191, 6_731_169, 7_097_397, 9_970_122]
