// Square roots, logarithms, exponentials and π in fixed point. Each works with guard bits that cover its rounding
// errors many times over, and returns bounds that hold the true value.
import type { Budget } from './budget'
import { bitLength, inverse, negative, type Rational, scaleOf } from './rational'

export type Bounds = [low: Rational, high: Rational]

/** The errors of a series add up to fewer than 2^24 units of the last place at any precision that a budget allows. */
const GUARD_BITS = 32

function wholeRoot(value: bigint): bigint {
  if (value < 2n) return value
  const quarter = BigInt(bitLength(value) >> 2)
  // Newton's method falls to the root from above. The root of the upper half is a start that needs few steps.
  let root = quarter < 2n ? value : (wholeRoot(value >> (2n * quarter)) + 1n) << quarter
  for (;;) {
    const next = (root + value / root) >> 1n
    if (next >= root) return root
    root = next
  }
}

function around(top: bigint, error: bigint, places: bigint): Bounds {
  const bottom = 1n << places
  return [
    { top: top - error, bottom },
    { top: top + error, bottom },
  ]
}

export function squareRootBounds(value: Rational, precision: number, budget: Budget): Bounds {
  const places = BigInt(precision + Math.max(0, -scaleOf(value)))
  budget.spend(2 * Number(places) + Math.max(0, scaleOf(value)), 6)
  return around(wholeRoot((value.top << (2n * places)) / value.bottom), 1n, places)
}

/** Square roots bring the positive value close to 1, where the series of artanh is short. */
export function logarithmBounds(value: Rational, precision: number, budget: Budget): Bounds {
  if (value.top < value.bottom) {
    const [low, high] = logarithmBounds(inverse(value), precision, budget)
    return [negative(high), negative(low)]
  }
  const closeness = Math.ceil(Math.sqrt(precision) / 6)
  const roots = closeness + bitLength(BigInt(scaleOf(value) + 1))
  const bits = precision + roots + GUARD_BITS
  budget.spend(bits + scaleOf(value), 8)
  budget.spend(bits, 6 * roots + Math.ceil(bits / closeness / 4))
  const places = BigInt(bits)
  const one = 1n << places
  let near = (value.top << places) / value.bottom
  for (let taken = 0; taken < roots; taken++) near = wholeRoot(near << places)
  let power = ((near - one) << places) / (near + one)
  const square = (power * power) >> places
  let total = 0n
  for (let odd = 1n; power > 0n; odd += 2n) {
    total += power / odd
    power = (power * square) >> places
  }
  return around(total << BigInt(roots + 1), 1n << BigInt(roots + GUARD_BITS), places)
}

/** Halves the value until Taylor's series is short, and squares the sum as often. The caller bounds the value. */
export function exponentialBounds(value: Rational, precision: number, budget: Budget): Bounds {
  if (value.top < 0n) {
    const [low, high] = exponentialBounds(negative(value), precision, budget)
    return [inverse(high), inverse(low)]
  }
  const closeness = Math.ceil(Math.sqrt(precision))
  const halvings = closeness + Math.max(0, scaleOf(value) + 1)
  const bits = precision + halvings + GUARD_BITS
  budget.spend(bits + 2 * Number(value.top / value.bottom), 4)
  budget.spend(bits, Math.ceil((halvings + bits / closeness) / 2))
  const places = BigInt(bits)
  const small = (value.top << BigInt(bits - halvings)) / value.bottom
  let total = 0n
  for (let term = 1n << places, index = 1n; term > 0n; index++) {
    total += term
    term = ((term * small) >> places) / index
  }
  for (let squared = 0; squared < halvings; squared++) total = (total * total) >> places
  return around(total, total >> BigInt(precision), places)
}

/** Machin's formula. */
export function piBounds(precision: number, budget: Budget): Bounds {
  budget.spend(precision, Math.ceil(precision / 16))
  const places = BigInt(precision + GUARD_BITS)
  const arctanOfInverse = (base: bigint): bigint => {
    let total = 0n
    for (let power = (1n << places) / base, odd = 1n; power !== 0n; odd += 2n) {
      total += power / odd
      power /= -base * base
    }
    return total
  }
  return around(16n * arctanOfInverse(5n) - 4n * arctanOfInverse(239n), 1n << BigInt(GUARD_BITS), places)
}
