import { hash } from 'node:crypto'

const WORD = 2 ** 32
const BIG_WORD = 1n << 32n
const TWO_WORDS = 1n << 64n
const LONG = 1n << 512n

// Two views of one value, which spare the commonest draws all shifting of bigints.
const whole = new BigUint64Array(1)
const halves = new Uint32Array(whole.buffer)
const digest = Buffer.alloc(16)

/** A seeded generator (sfc32) that gives the same values on every machine. Packs depend on its exact sequence. */
export class Random {
  private a: number
  private b: number
  private c: number
  private d: number

  constructor(seed: string) {
    digest.write(hash('sha256', seed, 'hex'), 'hex')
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
    for (;;) {
      const word = this.word()
      // Exact, and several times quicker than % on a number that is no 32-bit signed integer.
      const blockStart = Math.floor(word / count) * count
      if (blockStart + count <= WORD) return low + (word - blockStart)
    }
  }

  /** Uniform in [0, n). */
  below(n: bigint): bigint {
    if (n === 2n) return this.word() & 1 ? 1n : 0n
    if (n <= BIG_WORD) return BigInt(this.int(0, Number(n) - 1))
    if (n <= TWO_WORDS) return this.belowTwoWords(n)
    if (n > LONG) return this.belowLong(n)
    let words = 0
    let top = n - 1n
    for (; top >= BIG_WORD; top >>= 32n) words++
    for (;;) {
      let value = BigInt(this.int(0, Number(top)))
      for (let i = 0; i < words; i++) value = (value << 32n) | BigInt(this.word())
      if (value < n) return value
    }
  }

  private belowTwoWords(n: bigint): bigint {
    whole[0] = n - 1n
    const low = halves[0]
    const high = halves[1]
    do {
      halves[1] = this.int(0, high)
      halves[0] = this.word()
    } while (halves[1] === high && halves[0] > low)
    return whole[0]
  }

  /** The same values as shifting would give, in linear time: a submission chooses n. */
  private belowLong(n: bigint): bigint {
    const digits = (n - 1n).toString(16)
    const words = (digits.length - 1) >> 3
    const top = parseInt(digits.slice(0, -8 * words), 16)
    const bytes = Buffer.allocUnsafe(4 * words + 4)
    for (;;) {
      bytes.writeUInt32BE(this.int(0, top))
      for (let i = 1; i <= words; i++) bytes.writeUInt32BE(this.word(), 4 * i)
      const value = BigInt(`0x${bytes.toString('hex')}`)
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
      const item = result[i]
      result[i] = result[j]
      result[j] = item
    }
    return result
  }
}
