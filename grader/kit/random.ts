import { createHash } from 'node:crypto'

const WORD = 2 ** 32
const BIG_WORD = 1n << 32n

/** A seeded generator (sfc32) that gives the same values on every machine. Packs depend on its exact sequence. */
export class Random {
  private a: number
  private b: number
  private c: number
  private d: number

  constructor(seed: string) {
    const digest = createHash('sha256').update(seed).digest()
    this.a = digest.readInt32LE(0)
    this.b = digest.readInt32LE(4)
    this.c = digest.readInt32LE(8)
    this.d = digest.readInt32LE(12)
  }

  private word(): number {
    const result = (this.a + this.b + this.d) | 0
    this.d = (this.d + 1) | 0
    this.a = this.b ^ (this.b >>> 9)
    this.b = (this.c + (this.c << 3)) | 0
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0
    return result >>> 0
  }

  /** Uniform in [low, high], both included. */
  int(low: number, high: number): number {
    const count = high - low + 1
    if (!Number.isSafeInteger(count) || count < 1) throw new RangeError(`No integer lies in [${low}, ${high}]`)
    if (count > WORD) return low + Number(this.below(BigInt(count)))
    const fairEnd = WORD - (WORD % count)
    for (;;) {
      const word = this.word()
      if (word < fairEnd) return low + (word % count)
    }
  }

  /** Uniform in [0, n). */
  below(n: bigint): bigint {
    if (n <= BIG_WORD) return BigInt(this.int(0, Number(n) - 1))
    let words = 0
    let top = n - 1n
    for (; top >= BIG_WORD; top >>= 32n) words++
    for (;;) {
      let value = BigInt(this.int(0, Number(top)))
      for (let i = 0; i < words; i++) value = (value << 32n) | BigInt(this.word())
      if (value < n) return value
    }
  }

  /** Uniform in [low, high], both included. */
  bigint(low: bigint, high: bigint): bigint {
    return low + this.below(high - low + 1n)
  }

  coin(): boolean {
    return this.word() >= WORD / 2
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)]
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items]
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.int(0, i)
      ;[result[i], result[j]] = [result[j], result[i]]
    }
    return result
  }
}
