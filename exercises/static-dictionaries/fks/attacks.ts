/* Each attack runs build, reads which function it chose, makes keys that defeat it, and runs it again on the same stream. */
import {
  affineHash,
  allDistinct,
  collidingKeys,
  CountingRng,
  distinctKeys,
  P61,
  product,
  range,
  stuckRng,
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

/** A dozen functions of two draws each. */
const UNLUCKY_DRAWS = 24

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
 * Keeps `anchor` and one partner alone in a bucket under the top-level function, and makes them collide under each of
 * the first `rounds` functions that this bucket gets. Returns the last keys.
 */
export function attackBucket(t: T, n: number, anchor: bigint, rounds: number): bigint[] {
  let keys = distinctKeys(t.random, n, 1000n, [anchor])
  const { top } = buildTable(t, keys)
  const others: bigint[] = []
  for (let tries = 0; tries < 1000 && others.length < n - 2; tries++) {
    const key = t.random.below(P61)
    if (allDistinct([anchor, ...others, key].map((x) => affineHash(top, x)))) others.push(key)
  }
  const defeated: AffineHash[] = []
  for (;;) {
    const partner = collidingKeys(anchor, [top, ...defeated], 1)
    if (!partner) return keys
    keys = distinctKeys(t.random, n, P61, [anchor, ...partner, ...others])
    const hash = buildTable(t, keys).secondLevel(anchor)
    if (hash.size === 1 || defeated.push(hash) > rounds) return keys
  }
}

/** The draws of one function span about 2^122 values, and one coin less does not reach this. */
const FUNCTIONS = 3n * 2n ** 120n
/** So many bad functions in a row are not yet negligible: one in five is bad at the top, and a table has many buckets. */
const [TOP_STREAK, BUCKET_STREAK] = [12, 20]

/** Deals one top-level function again and again, on keys that it sends to one bucket. */
export function repeatTop(t: T, n: number): void {
  const luck = (): CountingRng => stuckRng(t, FUNCTIONS, TOP_STREAK)
  const keys = distinctKeys(t.random, n)
  const { top } = buildTable(t, keys, luck())
  buildTable(t, distinctKeys(t.random, n, P61, [keys[0], ...(collidingKeys(keys[0], [top], n - 1) ?? [])]), luck())
}

/** The same for the function of a bucket, which two keys have to themselves. */
export function repeatBucket(t: T, anchor: bigint): void {
  const luck = (): CountingRng => stuckRng(t, FUNCTIONS, 1 + BUCKET_STREAK)
  const { top } = buildTable(t, distinctKeys(t.random, 2, P61, [anchor]), luck())
  const partner = collidingKeys(anchor, [{ ...top, size: 4 }], 1)
  if (partner) buildTable(t, [anchor, ...partner], luck())
}

/**
 * Gives one bucket `size` of n keys, and makes two of them collide under its first function. It does so for the two in
 * each pair of places, in either order, so a test that compares only some keys, or skips key 0, lets one through.
 */
export function attackPlaces(t: T, n: number, size: number, anchor: bigint): void {
  const { top } = buildTable(t, distinctKeys(t.random, n))
  const [bystanders, others]: bigint[][] = [[], []]
  for (let tries = 0; tries < 100 * n * size && (bystanders.length < size - 1 || others.length < n - size); tries++) {
    const key = t.random.below(P61)
    if (affineHash(top, key) === affineHash(top, anchor)) bystanders.push(key)
    else if (allDistinct([...others, key].map((x) => affineHash(top, x)))) others.push(key)
  }
  const withOthers = (members: bigint[]): bigint[] => distinctKeys(t.random, n, P61, [...members, ...others])
  const hash = buildTable(t, withOthers([anchor, ...bystanders.slice(0, size - 1)])).secondLevel(anchor)
  const partner = hash.size > 1 ? collidingKeys(anchor, [top, hash], 1) : null
  if (!partner) return
  const places = [...new Set([0, size >> 1, size - 1])]
  for (const [first, second] of product(places, places).filter(([i, j]) => i !== j)) {
    const rest = bystanders.slice(0, size - 2)
    const placed = range(size).map((i) => (i === first ? anchor : i === second ? partner[0] : (rest.pop() ?? anchor)))
    buildTable(t, withOthers(placed))
  }
}

const STREAMS = [0, 1, 2]
/** Trying a few fixed functions first, and drawing only when they fail, is within the rules. */
const FIXED_TRIES = 4

/**
 * The function that all streams still share after each earlier shared one was defeated, if there is one. `choose` gives
 * a stream's function on `anchor` and `count` keys that collide with it under `always` and under the defeated ones.
 */
function sharedFunction(
  t: T,
  { anchor, count, always }: { anchor: bigint; count: number; always: AffineHash[] },
  choose: (table: ReturnType<typeof buildTable>) => AffineHash,
): AffineHash | null {
  const defeated: AffineHash[] = []
  for (;;) {
    const hashes = [...always, ...defeated]
    const others = hashes.length > 0 ? collidingKeys(anchor, hashes, count) : []
    if (!others) return null
    const keys = distinctKeys(t.random, count + 1, P61, [anchor, ...others])
    const [first, ...rest] = STREAMS.map((stream) => choose(buildTable(t, keys, t.rng(stream))))
    if (first.size === 1 || !rest.every((hash) => isSame(hash, first))) return null
    if (defeated.push(first) > FIXED_TRIES) return first
  }
}

/** A private generator survives the attacks, so independent streams must differ, and one stream must repeat itself. */
export function expectIndependence(t: T, anchor: bigint): void {
  const top = sharedFunction(t, { anchor, count: 5, always: [] }, (table) => table.top)
  if (top) t.fail('sameTop', { ...top })
  const crowded = attackTop(t, 6, 6, 2)
  if (!isSame(buildTable(t, crowded).top, buildTable(t, crowded).top)) t.fail('unrepeatable')

  const two = distinctKeys(t.random, 2, P61, [anchor])
  const always = STREAMS.map((stream) => buildTable(t, two, t.rng(stream)).top)
  const second = sharedFunction(t, { anchor, count: 1, always }, (table) => table.secondLevel(anchor))
  if (second) t.fail('sameBucket', { ...second })
  const pair = attackBucket(t, 2, anchor, 2)
  const [once, again] = range(2).map(() => buildTable(t, pair).secondLevel(anchor))
  if (once.size > 1 && !isSame(once, again)) t.fail('unrepeatable')
}
