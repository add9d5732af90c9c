import { mod, modInverse, P61, range } from './numbers'
import type { Random } from './random'

/** h(x) = ((a*x + b) mod p) mod size */
export interface AffineHash {
  a: bigint
  b: bigint
  p: bigint
  size: number
}

export function affineHash({ a, b, p, size }: AffineHash, x: bigint): number {
  return size === 1 ? 0 : Number(((a * x + b) % p) % BigInt(size))
}

/** n distinct keys in [0, universe): the usable ones of `first`, then random ones. */
export function distinctKeys(random: Random, n: number, universe = P61, first: Iterable<bigint> = []): bigint[] {
  if (BigInt(n) > universe) throw new RangeError(`There are no ${n} distinct keys below ${universe}`)
  const keys = new Set<bigint>()
  for (const key of first) if (keys.size < n && key >= 0n && key < universe) keys.add(key)
  while (keys.size < n) keys.add(random.below(universe))
  return [...keys]
}

/**
 * Sets of n distinct keys in [0, universe) that break careless hashing: the ends of the universe, consecutive keys,
 * multiples of the table size m, powers of two, equal low or high 32 bits, neighbours that one double cannot tell apart,
 * and last a random set.
 */
export function adversarialKeySets(
  random: Random,
  n: number,
  { universe = P61, m = Math.max(1, n) }: { universe?: bigint; m?: number } = {},
): bigint[][] {
  const low = random.below(2n ** 32n)
  const high = (random.bigint(universe / 2n, universe - 1n) >> 32n) << 32n
  const patterns: ((i: bigint) => bigint)[] = [
    (i) => (i % 2n ? universe - 1n - i / 2n : i / 2n),
    (i) => i,
    (i) => i * BigInt(m),
    (i) => (i < 256n ? 1n << i : -1n),
    (i) => (i << 32n) + low,
    (i) => high + ((i * low) % 2n ** 32n),
    (i) => high + i,
    () => -1n,
  ]
  const indexes = range(n).map(BigInt)
  return patterns.map((pattern) => distinctKeys(random, n, universe, indexes.map(pattern)))
}

/** Values that careless arithmetic takes for `key`: its neighbours, and those with the same low 32 bits or double. */
export function lookalikes(key: bigint, universe = P61): bigint[] {
  const near = [key + 1n, key - 1n, key ^ (1n << 32n), key ^ (1n << 60n), BigInt(Number(key))]
  return [...new Set(near)].filter((x) => x !== key && x >= 0n && x < universe)
}

const MAX_COLLISION_TRIES = 60_000

/**
 * `count` other keys that share a slot with `anchor` under every one of `hashes`, which have one large prime p. The first
 * hash is inverted and the rest are met by trying, so each further one multiplies the work by its size. Null when the
 * search gives up: the submission chose these functions, and they may admit no such keys.
 */
export function collidingKeys(anchor: bigint, hashes: readonly AffineHash[], count: number): bigint[] | null {
  const [{ a, b, p, size }, ...others] = hashes
  const slots = others.map((hash) => affineHash(hash, anchor))
  const inverse = modInverse(a, p)
  const step = BigInt(size)
  const keys: bigint[] = []
  let image = ((a * anchor + b) % p) % step
  for (let tries = 0; keys.length < count; tries++, image += step) {
    if (tries > count + MAX_COLLISION_TRIES || image >= p || inverse === 0n) return null
    const key = mod((image - b) * inverse, p)
    if (key !== anchor && others.every((hash, i) => affineHash(hash, key) === slots[i])) keys.push(key)
  }
  return keys
}
