/* Each attack sees which multiplier a build chose, makes keys that defeat it, and builds again on the same answers. */
import {
  collidingKeys,
  distinctKeys,
  modInverse,
  P61,
  product,
  range,
  stuckRng,
  sum,
  type AffineHash,
} from 'pigeonhole/kit'
import { hash } from '../family'
import type { Built, T } from './contract'
import { buildTable, type Level } from './table'

/** Bad tries in a row. It leaves a few to spare for a loop that stops at thirty. */
export const LONGEST_STREAK = 24

/** Builds on the same answers each time, of which the first `streak` multipliers are all one. */
const builder =
  (t: T, streak: number, judged?: Level) =>
  (keys: bigint[]): Built =>
    buildTable(t, keys, P61, stuckRng(t, P61 - 1n, streak), judged)

const multiplying = (a: bigint, size: number): AffineHash => ({ a, b: 0n, p: P61, size })

/** Gives the buckets these sizes under the first top multiplier. Returns that multiplier and the one that was kept. */
export function attackTop(t: T, sizes: number[], streak: number): [bigint, bigint] {
  const n = sum(sizes)
  const { c } = builder(t, streak)(distinctKeys(t.random, n))
  const inverse = modInverse(c, P61)
  const images = sizes.flatMap((size, bucket) => range(size).map((i) => BigInt(bucket + 2 * n * i)))
  return [c, builder(t, streak, 'top')(t.random.shuffled(images).map((image) => (image * inverse) % P61)).c]
}

/**
 * Gives one bucket `size` of the keys, and makes two of them collide under its first multiplier, in each pair of places.
 * Returns that multiplier and the one that was kept.
 */
export function attackBucket(t: T, size: number, anchor: bigint, streak: number): [bigint, bigint] {
  // So many keys make Col = n, which even the stricter rule allows.
  const n = size * (size - 1)
  const top = multiplying(builder(t, streak)(distinctKeys(t.random, n)).c, 2 * n)
  const inverse = modInverse(top.a, P61)
  const home = hash(top.a, P61, 2 * n, anchor)
  const keyIn = (bucket: number): bigint =>
    ((BigInt(bucket % (2 * n)) + BigInt(2 * n) * t.random.bigint(1n, 2n ** 50n)) * inverse) % P61
  const bystanders = range(size - 1).map(() => keyIn(home))
  const others = range(1, n - size + 1).map((i) => keyIn(home + i))
  const multiplierOf = ({ c, buckets }: Built): bigint => buckets[hash(c, P61, buckets.length, anchor)].c

  const first = multiplierOf(builder(t, streak)([anchor, ...bystanders, ...others]))
  const [partner] = collidingKeys(anchor, [top, multiplying(first, 2 * size * size)], 1) ?? bystanders
  const places = [...new Set([0, size >> 1, size - 1])]
  const kept = product(places, places)
    .filter(([i, j]) => i !== j)
    .map(([i, j]) => {
      const rest = bystanders.slice(1)
      const members = range(size).map((place) => (place === i ? anchor : place === j ? partner : rest.shift()))
      return multiplierOf(builder(t, streak, 'bucket')([...members.filter((key) => key !== undefined), ...others]))
    })
  return [first, kept[0]]
}
