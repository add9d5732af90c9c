import { affineHash, EMPTY_WORD, Memory, P61, range, sum, type AffineHash, type Random } from 'pigeonhole/kit'

export const recordOf = (bucket: number): number => 3 + 4 * bucket

export function inFamily(a: bigint, b: bigint): boolean {
  return a >= 1n && a < P61 && b < P61
}

export function bucketsOf(keys: readonly bigint[], top: AffineHash): bigint[][] {
  const buckets = range(top.size).map((): bigint[] => [])
  for (const key of keys) buckets[affineHash(top, key)].push(key)
  return buckets
}

export const squaresOf = (buckets: bigint[][]): number => sum(buckets.map(({ length }) => length ** 2))

/** A right table that uses every freedom of the layout: blocks in any order, and junk in each word that does not matter. */
export function referenceTable(keys: readonly bigint[], random: Random): Memory {
  const junk = (): bigint => random.pick([0n, 1n, EMPTY_WORD, random.below(EMPTY_WORD)])
  const drawUntil = (size: number, isGood: (hash: AffineHash) => boolean): AffineHash => {
    if (size <= 1) return { a: junk(), b: junk(), p: P61, size }
    for (;;) {
      const hash = { a: random.bigint(1n, P61 - 1n), b: random.below(P61), p: P61, size }
      if (isGood(hash)) return hash
    }
  }
  const m = Math.max(1, keys.length)
  const top = drawUntil(m, (hash) => squaresOf(bucketsOf(keys, hash)) < 6 * m)
  const buckets = bucketsOf(keys, top)
  const memory = new Memory(Infinity)
  const { words } = memory
  words.push(BigInt(m), top.a, top.b, ...range(4 * m).map(junk))
  if (keys.length > 0 && random.coin()) words.push(junk())
  for (const i of random.shuffled(range(m))) {
    const bucket = buckets[i]
    const size = bucket.length ** 2
    const hash = drawUntil(size, (tried) => new Set(bucket.map((key) => affineHash(tried, key))).size === bucket.length)
    const offset = memory.alloc(size)
    words.splice(recordOf(i), 4, size ? BigInt(offset) : junk(), BigInt(size), hash.a, hash.b)
    for (const key of bucket) words[offset + affineHash(hash, key)] = key
  }
  return memory
}
