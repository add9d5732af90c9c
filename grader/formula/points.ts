import type { Point } from './evaluate'
import * as rational from './rational'
import type { Rational } from './rational'
import type { Domains } from './types'

const SMALLEST_POINTS = 100

/** SplitMix64, from an FNV-1a hash of the seed. Returns a function that draws a number of so many bits. */
function seededBits(seed: string): (bits: number) => bigint {
  const word = (value: bigint): bigint => BigInt.asUintN(64, value)
  let state = 0xcbf29ce484222325n
  for (const character of seed) state = word((state ^ BigInt(character.codePointAt(0)!)) * 0x100000001b3n)
  return (bits) => {
    let drawn = 0n
    for (let filled = 0; filled < bits; filled += 64) {
      state = word(state + 0x9e3779b97f4a7c15n)
      let mixed = word((state ^ (state >> 30n)) * 0xbf58476d1ce4e5b9n)
      mixed = word((mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn)
      drawn = (drawn << 64n) | (mixed ^ (mixed >> 31n))
    }
    return BigInt.asUintN(bits, drawn)
  }
}

/** Lists of `length` natural numbers that add up to `total`. */
function* splits(total: number, length: number): Generator<number[]> {
  if (length <= 1) {
    if (length === 1) yield [total]
    return
  }
  for (let first = 0; first <= total; first++) {
    for (const rest of splits(total - first, length - 1)) yield [first, ...rest]
  }
}

/** The positive fractions in the order of Calkin and Wilf: 1, 1/2, 2, 1/3, 3/2 and so on. */
function nthFraction(index: number): Rational {
  let [top, bottom] = [1n, 1n]
  for (const digit of (index + 1).toString(2).slice(1)) {
    if (digit === '0') bottom += top
    else top += bottom
  }
  return { top, bottom }
}

/** The points of a question's domains. */
export class Points {
  readonly names: string[]
  private readonly lows = new Map<string, Rational>()
  private readonly highs = new Map<string, Rational>()
  private readonly random: (bits: number) => bigint

  constructor(
    private readonly domains: Domains,
    seed: string,
  ) {
    this.names = Object.keys(domains)
    this.random = seededBits(seed)
    for (const [index, name] of this.names.entries()) {
      const { real, min = real ? 0 : 1, max, atMost } = domains[name]
      if (!Number.isFinite(min) || !Number.isFinite(max ?? 0))
        throw new RangeError(`The ends of ${name} must be finite`)
      if (atMost !== undefined && !this.names.slice(0, index).includes(atMost)) {
        throw new RangeError(`${name} is at most ${atMost}, which is not an earlier variable`)
      }
      const low = rational.fromDecimal(String(min))
      this.lows.set(name, real ? low : rational.whole(rational.ceilingOf(low)))
      if (max !== undefined) this.highs.set(name, rational.fromDecimal(String(max)))
    }
  }

  /** In the order of their sum. */
  smallest(): Point[] {
    if (this.names.length === 0) return [{}]
    const points: Point[] = []
    let tried = 0
    for (let total = 0; points.length < SMALLEST_POINTS && tried < 20 * SMALLEST_POINTS; total++) {
      for (const steps of splits(total, this.names.length)) {
        tried++
        const point = this.build((name, earlier) => {
          const step = steps[this.names.indexOf(name)]
          if (this.isReal(name)) return this.realValue(name, earlier, nthFraction(step))
          return rational.sum(this.lowest(name), rational.whole(step))
        })
        if (this.has(point)) points.push(point)
      }
    }
    return points
  }

  /** Each variable is among the first 2^bits of its values, unless it is `fixed`. The point may lie outside. */
  draw(bitsOf: (name: string) => number, fixed: Point = {}): Point {
    return this.build((name, earlier) => {
      if (Object.hasOwn(fixed, name)) return fixed[name]
      const bits = bitsOf(name)
      if (this.isReal(name)) {
        const [topBits, bottomBits] = this.random(1) === 0n ? [bits, Math.min(bits, 7)] : [Math.min(bits, 7), bits]
        return this.realValue(name, earlier, { top: this.random(topBits) + 1n, bottom: this.random(bottomBits) + 1n })
      }
      const [low, high] = [this.lowest(name).top, this.highest(name, earlier)]
      const count = high ? rational.floorOf(high) - low + 1n : 0n
      const isNarrow = count > 0n && count < 1n << BigInt(bits)
      return rational.whole(low + (isNarrow ? this.random(bits + 64) % count : this.random(bits)))
    })
  }

  has(point: Point): boolean {
    return this.names.every((name) => {
      const high = this.highest(name, point)
      const gaps = [rational.order(point[name], this.lowest(name)), high ? rational.order(high, point[name]) : 1]
      return this.isReal(name) ? gaps.every((gap) => gap > 0) : point[name].bottom === 1n && !gaps.includes(-1)
    })
  }

  isReal(name: string): boolean {
    return this.domains[name].real === true
  }

  lowest(name: string): Rational {
    return this.lows.get(name)!
  }

  private highest(name: string, point: Point): Rational | undefined {
    const { atMost } = this.domains[name]
    const high = this.highs.get(name)
    if (atMost === undefined) return high
    return high && rational.order(high, point[atMost]) < 0 ? high : point[atMost]
  }

  /** Maps the positive fractions onto the variable's interval. */
  private realValue(name: string, earlier: Point, fraction: Rational): Rational {
    const [low, high] = [this.lowest(name), this.highest(name, earlier)]
    const share = { top: fraction.top, bottom: fraction.top + fraction.bottom }
    const offset = high ? rational.product(rational.difference(high, low), share) : fraction
    return rational.reduce(rational.sum(low, offset))
  }

  private build(valueOf: (name: string, earlier: Point) => Rational): Point {
    const point: Record<string, Rational> = {}
    for (const name of this.names) point[name] = valueOf(name, point)
    return point
  }
}
