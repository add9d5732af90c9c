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
  return [...edges, ...[1, 2, 3, 4, 5, 7, 8, 9, 17, 40, 255].map((length) => randomBytes(random, length))]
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
}

/** Keys on both sides of each edge: where key − p reaches 0, and where key + p outgrows the length. */
export function* twinCases(random: Random): Generator<{ bytes: number[]; p: bigint }> {
  yield { bytes: [], p: 2n }
  for (const length of [1, 2, 3, 7, 8, 30]) {
    const end = 256n ** BigInt(length)
    const between = (low: bigint, high: bigint): bigint => (high > P61 ? P61 : nextPrime(random.bigint(low, high)))
    for (const p of new Set([2n, between(3n, end / 4n), between(end / 2n, (3n * end) / 4n), between(end, 2n * end)])) {
      for (const key of new Set([0n, p - 1n, p, end - p - 1n, end - p, end - 1n, random.below(end)])) {
        if (key >= 0n && key < end) yield { bytes: bytesOf(key, length), p }
      }
    }
  }
}
