import { distinctKeys, expectFairDraw, expectFairSamples, modInverse, range, type DrawnValue } from 'pigeonhole/kit'
import { attackBucket, attackTop } from './attacks'
import type { T } from './contract'
import { buildTable } from './table'

const multiplier = (p: bigint): DrawnValue[] => [{ name: 'c', low: 1n, size: p - 1n }]

/** The keys 1 and p - 1 share a bucket under no multiplier, so the top level keeps its first draw. */
export function expectFairTop(t: T, p: bigint, samples: number): void {
  expectFairDraw(t, { values: multiplier(p), draw: (rng) => [buildTable(t, [1n, p - 1n], p, rng).c], samples })
}

const [BUILDS, KEYS, PAIRS] = [6, 72, 32]

/** Keys that the top multiplier c puts two to a bucket, but for a few, so that Col stays below n. */
function pairedKeys(t: T, p: bigint, c: bigint): bigint[] {
  const [m, inverse] = [BigInt(2 * KEYS), modInverse(c, p)]
  const imageOf = (i: number): bigint => BigInt(i < 2 * PAIRS ? i >> 1 : i) + m * t.random.below(p / m)
  return distinctKeys(
    t.random,
    KEYS,
    p,
    range(KEYS).map((i) => (imageOf(i) * inverse) % p),
  )
}

/** At least three multipliers in four suit a bucket of two keys, so none of them is over 4/3 times too likely. */
export function expectFairBuckets(t: T, p: bigint): void {
  const keySets = range(BUILDS).map((stream) => pairedKeys(t, p, buildTable(t, [1n, p - 1n], p, t.rng(stream)).c))
  const multipliers = (stream: number): bigint[] => {
    const { c, buckets } = buildTable(t, keySets[stream], p, t.rng(stream))
    return [c, ...buckets.filter(({ cells }) => cells.length === 8).map((bucket) => bucket.c)]
  }
  const builds = range(BUILDS).map(multipliers)
  if (`${builds[0]}` !== `${multipliers(0)}`) t.fail('unrepeatable')
  // One draw may serve several buckets, so each counts once.
  const rows = builds.flatMap((drawn) => [...new Set(drawn)].slice(1).map((c) => [c]))
  expectFairSamples(t, multiplier(p), rows, 4 / 3)
}

const NEAR = 2n ** 16n

/** A fresh multiplier lies this near to the one that it replaces with a chance below 2e-13. */
export function expectFreshTries(t: T): void {
  for (const [bad, kept] of [attackTop(t, [4], 0), attackBucket(t, 2, 7n, 0)]) {
    t.risk(2e-13)
    if (kept !== bad && (kept - bad) ** 2n < NEAR ** 2n) t.fail('walksOn', { bad, kept })
  }
}
