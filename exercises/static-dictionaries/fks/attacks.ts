/* Each attack runs build, reads which function it chose, makes keys that defeat it, and runs it again on the same stream. */
import {
  affineHash,
  allDistinct,
  collidingKeys,
  CountingRng,
  distinctKeys,
  P61,
  range,
  type AffineHash,
} from 'pigeonhole/kit'
import { buildTable } from './build'
import type { T } from './contract'

const isSame = (one: AffineHash, other: AffineHash): boolean => one.a === other.a && one.b === other.b

/** Crowds `crowd` of n keys into one bucket under each of the first `rounds` top-level functions. Returns the last keys. */
export function attackTop(t: T, n: number, crowd: number, rounds: number): bigint[] {
  let keys = distinctKeys(t.random, n, 1000n)
  const defeated: AffineHash[] = []
  for (;;) {
    const { top } = buildTable(t, keys)
    if (defeated.push(top) > rounds) return keys
    const crowded = collidingKeys(keys[0], defeated, crowd - 1)
    if (!crowded) return keys
    keys = distinctKeys(t.random, n, P61, [keys[0], ...crowded, ...keys.slice(crowd)])
  }
}

/** Splits n keys evenly between two buckets. At n = 12 neither is too full by itself, but the sum is exactly 6n. */
export function attackSum(t: T, n: number): void {
  const keys = distinctKeys(t.random, n, 1000n)
  const { top } = buildTable(t, keys)
  const other = keys.find((key) => affineHash(top, key) !== affineHash(top, keys[0])) ?? keys[1]
  const halves = [keys[0], other].flatMap((key) => [key, ...(collidingKeys(key, [top], (n >> 1) - 1) ?? [])])
  buildTable(t, distinctKeys(t.random, n, P61, halves))
}

/** A dozen functions of two draws each, after one for the top level. */
const UNLUCKY_DRAWS = 26

/**
 * Deals only the lowest or only the highest answers for a while. They show an a or b just outside its range, and they give
 * a = ±1, under which multiples of n share a bucket and multiples of n² a cell too: a loop that gives up early gives up.
 */
export function dealBadLuck(t: T, n: number, luck: 'lowest' | 'highest'): void {
  const answer = (size: bigint, index: number): bigint =>
    index >= UNLUCKY_DRAWS ? t.random.below(size) : luck === 'lowest' ? 0n : size - 1n
  for (const step of [n, n * n]) {
    const keys = range(n).map((i) => BigInt(i * step))
    buildTable(t, keys, new CountingRng(answer))
  }
}

/**
 * Keeps `anchor` and one partner alone in a bucket under the top-level function of every stream, and makes them collide
 * under each of the first `rounds` functions that the first stream gives that bucket. Returns the last keys.
 */
export function attackBucket(t: T, n: number, anchor: bigint, rounds: number, streams = [0]): bigint[] {
  let keys = distinctKeys(t.random, n, 1000n, [anchor])
  const tops = streams.map((stream) => buildTable(t, keys, t.rng(stream)).top)
  const others: bigint[] = []
  for (let tries = 0; tries < 1000 && others.length < n - 2; tries++) {
    const key = t.random.below(P61)
    if (allDistinct([anchor, ...others, key].map((x) => affineHash(tops[0], x)))) others.push(key)
  }
  const defeated: AffineHash[] = []
  for (;;) {
    const partner = collidingKeys(anchor, [...tops, ...defeated], 1)
    if (!partner) return keys
    keys = distinctKeys(t.random, n, P61, [anchor, ...partner, ...others])
    const hash = buildTable(t, keys, t.rng(streams[0])).secondLevel(anchor)
    if (hash.size === 1 || defeated.push(hash) > rounds) return keys
  }
}

/**
 * A private generator survives the attacks, so independent streams must give different functions. They are compared after
 * an attack, since trying a fixed function first and drawing only when it fails is within the rules.
 */
export function expectIndependence(t: T, anchor: bigint): void {
  const streams = [0, 1, 2]
  const crowded = attackTop(t, 6, 6, 2)
  const tops = streams.map((stream) => buildTable(t, crowded, t.rng(stream)).top)
  if (tops.every((top) => isSame(top, tops[0]))) t.fail('sameTop', { ...tops[0] })
  if (!isSame(tops[0], buildTable(t, crowded).top)) t.fail('unrepeatable')

  const pair = attackBucket(t, 2, anchor, 2, streams)
  const seconds = streams.map((stream) => buildTable(t, pair, t.rng(stream)).secondLevel(anchor))
  if (seconds.every((hash) => hash.size > 1 && isSame(hash, seconds[0]))) t.fail('sameBucket', { ...seconds[0] })
  if (seconds[0].size > 1 && !isSame(seconds[0], buildTable(t, pair).secondLevel(anchor))) t.fail('unrepeatable')
}
