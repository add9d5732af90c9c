/*
 * Too few bits, reduced or scaled to a range, send several of their values to one result. So read the answers of `rng` as
 * the digits of two numbers, and deal values that would meet. The reading is only a guess, but it cannot wrong any code:
 * runs with different answers are disjoint events, so their chances add up to a lower bound.
 */
import { CountingRng, enumerate, Fraction, product, range, type AnyTester, type Random, type Rng } from 'pigeonhole/kit'
import type { Drawn } from './distribution'

export interface Likely {
  pair: Drawn
  chance: Fraction
}

/** With more values to a result than this, there are too many to deal them all. */
const MAX_FOLDS = 5n

const widthOf = (ranges: bigint[]): bigint => ranges.reduce((total, n) => total * n, 1n)

/** The most that reducing 64 bits for each of a and b multiplies a pair's chance by, and a hundredth to spare. */
export function allowedExcess(p: bigint): Fraction {
  const one = Fraction.of(p, 2n ** 64n).plus(1)
  return one.times(one).plus([1, 100])
}

/** The values below `width` that scaling, or reducing modulo p or p - 1, takes for 0. */
function meetingValues(width: bigint, p: bigint): bigint[] {
  if (width <= p || width > MAX_FOLDS * p) return [0n, 1n]
  const folds = range(Number(width / (p - 1n)) + 1).map(BigInt)
  return [...new Set(folds.flatMap((k) => [k, k * (p - 1n), k * p]))].filter((value) => value < width)
}

function digitsOf(value: bigint, ranges: bigint[], lowFirst: boolean): bigint[] {
  if (!lowFirst) return digitsOf(value, ranges.toReversed(), true).reverse()
  return ranges.map((n) => {
    const digit = value % n
    value /= n
    return digit
  })
}

/** The draws of one run, parted into those for each number. */
function halves(ranges: bigint[], p: bigint): bigint[][] {
  const isWhole = (n = 0n): boolean => n >= p - 1n
  const cut = isWhole(ranges[0]) ? 1 : isWhole(ranges.at(-1)) ? -1 : ranges.length >> 1
  return [ranges.slice(0, cut), ranges.slice(cut)]
}

/** The likeliest pair among those runs, with a lower bound on its chance. */
export function likeliestPair(draw: (rng: Rng) => Drawn, p: bigint, random: Random): Likely {
  const found = new Map<string, Likely>()
  const walked = new Set<string>()
  const walk = (script: bigint[]): bigint[] => {
    const [ranges, answers]: bigint[][] = [[], []]
    const pair = draw(
      new CountingRng((n, index) => {
        ranges.push(n)
        answers.push(index < script.length ? script[index] % n : random.below(n))
        return answers[index]
      }),
    )
    if (!walked.has(`${answers}`)) {
      walked.add(`${answers}`)
      found.set(`${pair}`, { pair, chance: Fraction.of(1n, widthOf(ranges)).plus(found.get(`${pair}`)?.chance ?? 0) })
    }
    return ranges
  }
  const [first, second] = halves(walk([]), p)
  const orders = first.length > 1 || second.length > 1 ? [true, false] : [true]
  const values = [first, second].map((ranges) => meetingValues(widthOf(ranges), p))
  for (const [lowFirst, x, y] of product(orders, values[0], values[1]))
    walk([...digitsOf(x, first, lowFirst), ...digitsOf(y, second, lowFirst)])
  return [...found.values()].reduce((best, other) => (other.chance.compare(best.chance) > 0 ? other : best))
}

const MAX_UNEVEN_RUNS = 2n ** 14n
const MAX_UNEVEN_FUEL = 100e6

/**
 * A few spare bits leave a bias too slight to sample, so only walking all runs shows it. That is dear, and is kept for a draw
 * that rejects neither its lowest nor its highest answers, although its runs cannot be shared evenly among the pairs.
 * Returns their number, or 0. It only sets how far to walk, so a wrong guess fails no right code.
 */
export function unevenRuns(t: AnyTester, draw: (rng: Rng) => Drawn, p: bigint): number {
  const before = t.fuelUsed
  const { leaves } = enumerate(t, draw, 2)
  const [, runs] = leaves[0].chance.toPair()
  const isEven = runs % (p * (p - 1n)) === 0n
  if (isEven || runs > MAX_UNEVEN_RUNS || leaves.some(({ chance }) => !chance.equals([1n, runs]))) return 0
  return ((t.fuelUsed - before) / leaves.length) * Number(runs) > MAX_UNEVEN_FUEL ? 0 : Number(runs)
}
