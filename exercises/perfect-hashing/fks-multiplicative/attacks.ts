/* Each attack sees which multiplier a build chose, makes keys that defeat it, and builds again on the same answers. */
import {
  collidingKeys,
  CountingRng,
  distinctKeys,
  modInverse,
  P61,
  range,
  sum,
  type AffineHash,
  type Rng,
} from 'pigeonhole/kit'
import { hash } from '../family'
import type { T } from './contract'
import { buildTable } from './table'

export const LONGEST_STREAK = 40

/** For the first `streak` draws, one question always gets one answer, so a bad multiplier comes up again and again. */
function stuckRng(t: T, streak: number): Rng {
  const fresh = t.rng()
  return new CountingRng((n, index) => (index < streak ? t.rng('stuck') : fresh).below(n))
}

/** Gives the buckets these sizes under the first top multiplier. */
export function attackTop(t: T, sizes: number[], streak: number): void {
  const n = sum(sizes)
  const { c } = buildTable(t, distinctKeys(t.random, n), P61, stuckRng(t, streak))
  const inverse = modInverse(c, P61)
  const images = sizes.flatMap((size, bucket) => range(size).map((i) => BigInt(bucket + 2 * n * i)))
  buildTable(
    t,
    t.random.shuffled(images).map((image) => (image * inverse) % P61),
    P61,
    stuckRng(t, streak),
  )
}

/** Puts all n keys in one bucket, and makes the first and the last collide under its first multiplier. */
export function attackBucket(t: T, n: number, anchor: bigint, streak: number): void {
  const multiplying = (a: bigint, size: number): AffineHash => ({ a, b: 0n, p: P61, size })
  const top = multiplying(buildTable(t, distinctKeys(t.random, n), P61, stuckRng(t, streak)).c, 2 * n)
  const keys = [anchor, ...(collidingKeys(anchor, [top], n - 1) ?? [])]
  const { c, buckets } = buildTable(t, keys, P61, stuckRng(t, streak))
  const second = multiplying(buckets[hash(c, P61, buckets.length, anchor)].c, 2 * n * n)
  const partners = collidingKeys(anchor, [top, second], 1) ?? []
  buildTable(t, [...new Set([...keys.slice(0, -1), ...partners])], P61, stuckRng(t, streak))
}

const BUILDS = 56
/** So many fair coins agree with chance 2^-44. */
const ENOUGH = 45

/** Without the key 0, c and p - c collide the same pairs, so a good multiplier is as likely in either half. */
export function expectWholeRange(t: T, n: number): void {
  const keys = distinctKeys(t.random, n, P61 - 1n).map((key) => key + 1n)
  const multipliers = (stream: number): bigint[] => {
    const { c, buckets } = buildTable(t, keys, P61, t.rng(stream))
    return [c, ...buckets.filter(({ cells }) => cells.length > 2).map((bucket) => bucket.c)]
  }
  const builds = range(BUILDS).map(multipliers)
  if (builds.slice(0, 4).some((drawn, stream) => `${drawn}` !== `${multipliers(stream)}`)) t.fail('unrepeatable')
  for (const [level, mistake] of (['narrowTop', 'narrowBucket'] as const).entries()) {
    const halves = builds.filter(({ length }) => length > level).map((drawn) => 2n * drawn[level] < P61)
    if (halves.length >= ENOUGH && new Set(halves).size === 1) t.fail(mistake, { count: halves.length })
  }
}
