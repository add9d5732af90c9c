import { distinctKeys, range, type Random } from 'pigeonhole/kit'
import { areCoprime, probeSlots, suitsScheme } from '../probing'
import type { Scheme } from './contract'

export const TOMBSTONE = -1n
export const UNIVERSE = 2n ** 61n

export type Cells = (bigint | null)[]

/** One call on the table that the grader gets by inserting some keys, and then removing some. */
export interface Situation {
  scheme: Scheme
  m: number
  inserted: bigint[]
  removed: bigint[]
  key: bigint
}

export const startOf = (m: number, key: bigint): number => Number(key % BigInt(m))
export const rawStepOf = (m: number, key: bigint): number => 1 + startOf(m, key / BigInt(m))

export function probesOf(scheme: Scheme, m: number, key: bigint, isLast?: (slot: number) => boolean): number[] {
  let step = scheme === 'double' ? rawStepOf(m, key) : 1
  while (!areCoprime(step, m)) step++
  return probeSlots(scheme, m, startOf(m, key), step, isLast)
}

/** The probe sequence up to and including its first empty slot. */
export function pathOf(scheme: Scheme, cells: Cells, key: bigint): number[] {
  return probesOf(scheme, cells.length, key, (slot) => cells[slot] === null)
}

export function cellsOf({ scheme, m, inserted, removed }: Omit<Situation, 'key'>): Cells {
  const cells: Cells = range(m).map(() => null)
  for (const key of inserted) cells[pathOf(scheme, cells, key).at(-1) ?? 0] = key
  return cells.map((key) => (key !== null && removed.includes(key) ? TOMBSTONE : key))
}

/** Keys with one probe sequence under every scheme. */
const rivals = (m: number, first: bigint, count: number): bigint[] => range(count).map((i) => first + BigInt(i * m * m))

/** Every pattern of keys and tombstones along one path, with every key of it and an absent one. */
function* alongOnePath(scheme: Scheme, m: number, first: bigint): Generator<Situation> {
  for (const n of range(m + 1)) {
    const keys = rivals(m, first, n + 1)
    const inserted = keys.slice(0, n)
    for (const pattern of range(2 ** n)) {
      const removed = inserted.filter((_, i) => (pattern >> i) & 1)
      for (const key of keys) if (!removed.includes(key)) yield { scheme, m, inserted, removed, key }
    }
  }
}

/** Key 0 sits in slot 0, and a key that starts elsewhere passes it. One case for each start, and for a few steps. */
function* crossings(scheme: Scheme, m: number): Generator<Situation> {
  for (const start of range(1, m)) {
    const first = BigInt(start + (scheme === 'double' ? m * start : 0))
    const line = rivals(m, first, probesOf(scheme, m, first).indexOf(0) + 2)
    const inserted = [0n, ...line.slice(0, -1)].slice(0, m)
    yield { scheme, m, inserted, removed: [], key: 0n }
    yield { scheme, m, inserted, removed: start % 2 ? [0n] : [], key: inserted[inserted.length - 1] }
    // Now key 0 comes last, beyond a key that starts where it does.
    if (start < 3) yield { scheme, m, inserted: [BigInt(m * m), 0n], removed: [], key: BigInt(start * m * m) }
  }
}

export function* situations(random: Random): Generator<Situation> {
  yield* alongOnePath('linear', 1, 0n)
  yield* alongOnePath('quadratic', 2, 0n)
  yield* alongOnePath('double', 3, 4n)
  yield* alongOnePath('linear', 3, 2n)
  for (const [scheme, m] of [
    ['linear', 5],
    ['quadratic', 4],
    ['quadratic', 8],
    ['double', 5],
    ['double', 6],
  ] as const) {
    yield* crossings(scheme, m)
    for (const removed of [[], [BigInt(m * m)]]) yield { scheme, m, inserted: [BigInt(m * m), 0n], removed, key: 0n }
  }
  for (const m of [8, 15, 32]) {
    for (const scheme of ['linear', 'quadratic', 'double'] as const) {
      if (!suitsScheme({ scheme, m })) continue
      // The last slot of the longest path. Huge keys this close together are one and the same double.
      const line = rivals(m, random.bigint(UNIVERSE / 2n, UNIVERSE - 2n ** 20n), m + 1)
      for (const n of [m - 1, m]) yield { scheme, m, inserted: line.slice(0, n), removed: [], key: line[m - 1] }
      for (const key of line.slice(-2)) yield { scheme, m, inserted: line.slice(0, m), removed: [line[m - 2]], key }
      // Paths that cross, so that a slot matters to keys that start elsewhere.
      for (const n of [m >> 1, m - 1, m]) {
        const [absent, ...inserted] = distinctKeys(random, n + 1, random.coin() ? BigInt(m * m) : UNIVERSE)
        const removed = inserted.slice(1, -1).filter(() => random.int(0, 3) === 0)
        for (const key of [inserted[0], inserted[n - 1], absent]) yield { scheme, m, inserted, removed, key }
      }
    }
  }
}
