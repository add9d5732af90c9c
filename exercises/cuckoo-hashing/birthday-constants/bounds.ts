import { range } from 'pigeonhole/kit'
import { collisionChance } from '../birthday/chances'

export interface Claim {
  percent: number
  low: number
  high: number
}

export interface Witness {
  m: number
  keys: number
  chance: number
}

/** A chance this near to the target counts for the student, on either side. */
const TIE = 1e-9

export const fewKeys = (c1: number, m: number): number => Math.max(0, Math.floor(c1 * Math.sqrt(m)))
export const manyKeys = (c2: number, m: number): number => Math.max(0, Math.ceil(c2 * Math.sqrt(m)))

/** The least m in [low, high] that passes a test which all larger ones pass too, or else high + 1. */
function firstSize(low: number, high: number, passes: (m: number) => boolean): number {
  for (let end = high + 1; low < end;) {
    const middle = (low + end) >> 1
    if (passes(middle)) end = middle
    else low = middle + 1
  }
  return low
}

/** The stretches of sizes that get the same number of keys. Along each, the chance of a collision falls. */
function* stretches({ low, high }: Claim, keysAt: (m: number) => number): Generator<[number, number, number]> {
  for (let from = low; from <= high;) {
    const keys = keysAt(from)
    const next = firstSize(from + 1, high, (m) => keysAt(m) > keys)
    yield [keys, from, next - 1]
    from = next
  }
}

/** Bounds on `collisionChance` that take no loop, from x ≤ -ln(1 - x) ≤ x/(1 - x). They settle most sizes. */
const chanceAtLeast = (m: number, k: number): number => 1 - Math.exp((-k * (k - 1)) / (2 * m))
const chanceAtMost = (m: number, k: number): number => (k > m ? 1 : chanceAtLeast(m - k + 1, k))

/** The least size at which c1 gives too many keys. */
export function refuteFew(claim: Claim, c1: number): Witness | null {
  for (const [keys, m] of stretches(claim, (m) => fewKeys(c1, m))) {
    if (chanceAtMost(m, keys) <= claim.percent / 100) continue
    const chance = collisionChance(m, keys)
    if (chance > claim.percent / 100 + TIE) return { m, keys, chance }
  }
  return null
}

/** The least size at which c2 gives too few keys. */
export function refuteMany(claim: Claim, c2: number): Witness | null {
  for (const [keys, from, to] of stretches(claim, (m) => manyKeys(c2, m))) {
    const fallsShort = (m: number): boolean => collisionChance(m, keys) < claim.percent / 100 - TIE
    if (chanceAtLeast(to, keys) >= claim.percent / 100 || !fallsShort(to)) continue
    const m = firstSize(from, to, fallsShort)
    return { m, keys, chance: collisionChance(m, keys) }
  }
  return null
}

/** The least number of keys that collide with at least this chance. */
function keysFor(m: number, chance: number): number {
  let keys = 0
  for (let clear = 1; 1 - clear < chance; keys++) clear *= (m - keys) / m
  return keys
}

/** What c1 must stay below and c2 above, for code that takes no advantage of ties. */
export function limits({ percent, low, high }: Claim): [number, number] {
  const sizes = range(low, high + 1)
  return [
    Math.min(...sizes.map((m) => keysFor(m, percent / 100 - TIE) / Math.sqrt(m))),
    Math.max(...sizes.map((m) => (keysFor(m, percent / 100 + TIE) - 1) / Math.sqrt(m))),
  ]
}
