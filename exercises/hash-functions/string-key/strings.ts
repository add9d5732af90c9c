import { affineHash, nextPrime, P61, range, type Random } from 'pigeonhole/kit'

export interface HashCase {
  a: bigint
  b: bigint
  p: bigint
  m: number
  bytes: number[]
}

export function keyOf(bytes: number[]): bigint {
  return BigInt(
    `0x0${bytes
      .map((byte) => byte.toString(16).padStart(2, '0'))
      .reverse()
      .join('')}`,
  )
}

export function bytesOf(key: bigint, length: number): number[] {
  return range(length).map((i) => Number((key >> BigInt(8 * i)) & 255n))
}

export function hashOf({ a, b, p, m, bytes }: HashCase): number {
  return affineHash({ a, b, p, size: m }, keyOf(bytes))
}

/** Keys that collide for every (a, b) are p apart, so the nearest ones settle it. */
export function twinOf(bytes: number[], p: bigint): number[] | null {
  const key = keyOf(bytes)
  const other = key >= p ? key - p : key + p
  return other < 256n ** BigInt(bytes.length) ? bytesOf(other, bytes.length) : null
}

export function randomBytes(random: Random, length: number): number[] {
  return range(length).map(() => random.int(0, 255))
}

export function strings(random: Random): number[][] {
  const edges = [[], [0], [1], [255], [0, 1], [97, 0], [1, 0, 2], [0, 0, 0, 128], range(9).map(() => 255)]
  return [...edges, ...[1, 2, 3, 4, 7, 8, 9, 255].map((length) => randomBytes(random, length))]
}

export function randomHash(random: Random, p: bigint, bytes: number[]): HashCase {
  return { a: random.bigint(1n, p - 1n), b: random.below(p), p, m: random.int(2 ** 30, 2 ** 31), bytes }
}

export function* hashCases(random: Random): Generator<HashCase> {
  for (const p of [2n, 251n, nextPrime(random.bigint(2n ** 30n, 2n ** 32n)), P61]) {
    for (const [i, bytes] of strings(random).entries()) {
      const input = randomHash(random, p, bytes)
      if (p > 2n || i < 6) yield i % 2 ? input : { ...input, m: 1 + i }
    }
  }
  // The largest of everything, for primes on both sides of where a product, or one more byte, outgrows a word.
  for (const bits of [8n, 16n, 24n, 27n, 32n, 46n, 52n, 57n, 60n]) {
    const p = nextPrime(2n ** bits + random.below(2n ** (bits - 2n)))
    yield { a: p - 1n, b: p - 1n, p, m: 2 ** 31, bytes: range(16).map(() => 255) }
    yield { ...randomHash(random, p, randomBytes(random, 12)), b: 0n }
  }
}

/** Keys on both sides of each edge: where key − p reaches 0, and where key + p outgrows the length. */
export function* twinCases(random: Random): Generator<{ bytes: number[]; p: bigint }> {
  yield { bytes: [], p: 2n }
  // A borrow or a carry that runs through the whole string.
  for (const [length, p] of [
    [4, 257n],
    [9, P61],
    [255, 251n],
  ] as const) {
    const top = 256n ** BigInt(length - 1)
    for (const key of [top, top - 1n]) yield { bytes: bytesOf(key, length), p }
  }
  for (const bytes of [[0], [4], [5], [250], [251]]) yield { bytes, p: 251n }
  for (const length of [1, 2, 4, 7, 8, 12]) {
    const end = 256n ** BigInt(length)
    const between = (low: bigint, high: bigint): bigint => (high > P61 ? P61 : nextPrime(random.bigint(low, high)))
    for (const p of new Set([2n, between(3n, end / 4n), between(end / 2n, (3n * end) / 4n), between(end, 2n * end)])) {
      for (const key of new Set([0n, p - 1n, p, end - p - 1n, end - p, end - 1n, random.below(end)])) {
        if (key >= 0n && key < end) yield { bytes: bytesOf(key, length), p }
      }
    }
  }
}
