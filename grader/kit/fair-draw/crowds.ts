/*
 * A draw that is reduced or scaled to a range sends several sequences of answers to one result: a crowd. This file guesses
 * at crowds, by reading the answers as the digits of numbers. A guess can only miss a fault; the caller puts it to the test.
 */
import { range } from '../numbers'
import type { Random } from '../random'
import { productOf } from './values'

export interface Crowd {
  count: bigint
  /** The members that code which draws again is likeliest to reject. There is at least one. */
  ends: bigint[][]
  /** A member, each with the same chance. */
  pick(random: Random): bigint[]
}

export interface Subject {
  /** What one run asked of `rng`. */
  ranges: bigint[]
  /** How many values each number of the result has. */
  sizes: bigint[]
  /** The result for these answers, or null if the code asked for others. */
  resultOf(answers: bigint[]): string | null
  /** Whether a result that is this many times too likely could be shown to be so. */
  isWithinReach(gain: number): boolean
}

/** Consecutive draws that make one number, and the ranges that it may be reduced to. */
interface Group {
  ranges: bigint[]
  width: bigint
  moduli: bigint[]
}

/** The values start, start + step, … of a group. */
interface Fold {
  start: bigint
  step: bigint
  count: bigint
}

const memberOf = ({ start, step }: Fold, index: bigint): bigint => start + step * index

function digitsOf(value: bigint, ranges: bigint[], lowFirst: boolean): bigint[] {
  if (!lowFirst) return digitsOf(value, ranges.toReversed(), true).reverse()
  return ranges.map((n) => {
    const digit = value % n
    value /= n
    return digit
  })
}

/** Equal shares of the draws, after any at either end that has a number's own range. */
function share(ranges: bigint[], sizes: bigint[], count: number): bigint[][] | null {
  if (count === 1) return [ranges]
  if (ranges.length < count) return null
  if (ranges.length === count || (ranges.length === count + 1 && count > 2)) return ranges.map((n) => [n])
  if (sizes.includes(ranges[0])) return share(ranges.slice(1), sizes, count - 1)?.toSpliced(0, 0, [ranges[0]]) ?? null
  const last = ranges.slice(-1)
  if (sizes.includes(last[0])) return share(ranges.slice(0, -1), sizes, count - 1)?.concat([last]) ?? null
  const each = ranges.length / count
  return Number.isInteger(each) ? range(count).map((i) => ranges.slice(i * each, (i + 1) * each)) : null
}

/** A number for each value, in either order, or else one number for them all. */
function groupings({ ranges, sizes }: Subject): Group[][] {
  const group = (draws: bigint[], near: bigint[]): Group => ({
    ranges: draws,
    width: productOf(draws),
    moduli: [...new Set(near.flatMap((size) => [size, size + 1n, size - 1n]))].filter((modulus) => modulus > 0n),
  })
  const whole = [group(ranges, [productOf(sizes)])]
  if (sizes.length === 1) {
    // The code may go on to draw a few more numbers that are no part of the result, as a table does for its buckets.
    const lengths = [2, 3, 4, 5].map((numbers) => ranges.length / numbers).filter(Number.isInteger)
    const spare = (draws: bigint[]): Group => ({ ranges: draws, width: productOf(draws), moduli: [1n] })
    return [whole, ...lengths.map((length) => [group(ranges.slice(0, length), sizes), spare(ranges.slice(length))])]
  }
  const shares = share(ranges, sizes, sizes.length)
  if (!shares) return [whole]
  const sizeAt = (index: number): bigint => sizes[Math.max(0, Math.min(index, sizes.length - 1))]
  return [shares.map((draws, i) => group(draws, [sizeAt(i), sizeAt(sizes.length - 1 - i)])), whole]
}

/** The values that reducing, or scaling, would take for `start`. The largest sets come first. */
function foldsOf({ width, moduli }: Group, start: bigint): Fold[] {
  const folds = moduli.flatMap((modulus) => {
    const count = (width - start + modulus - 1n) / modulus
    return (start === 0n ? [modulus, 1n] : [modulus]).map((step) => ({ start, step, count }))
  })
  return folds.filter(({ count }) => count > 1n).sort((a, b) => Number(b.count - a.count))
}

function foldedCrowd(subject: Subject, groups: Group[], lowFirst: boolean, start: bigint): Crowd | null {
  const answersOf = (numbers: bigint[]): bigint[] =>
    groups.flatMap(({ ranges }, i) => digitsOf(numbers[i], ranges, lowFirst))
  const base = groups.map(({ width }) => start % width)
  const result = subject.resultOf(answersOf(base))
  if (result === null) return null
  const folds: Fold[] = []
  for (const [i, group] of groups.entries()) {
    const candidates = foldsOf(group, base[i])
    const fold = candidates.find((tried) =>
      [...new Set([tried.count - 1n, 1n, tried.count / 2n])].every(
        (index) => subject.resultOf(answersOf(base.with(i, memberOf(tried, index)))) === result,
      ),
    )
    if (!fold && group.moduli.every((modulus) => group.width >= 2n * modulus)) return null
    folds.push(fold ?? { start: base[i], step: 1n, count: 1n })
  }
  return {
    count: productOf(folds.map(({ count }) => count)),
    ends: [answersOf(base), answersOf(folds.map((fold) => memberOf(fold, fold.count - 1n)))],
    pick: (random) => answersOf(folds.map((fold) => memberOf(fold, random.below(fold.count)))),
  }
}

/** Sorting by random keys gives one order for all keys that never fall, ties included. */
function sortedCrowd(length: number, keys: bigint, rising: boolean): Crowd {
  const places = keys + BigInt(length - 1)
  const steps = range(length).map(BigInt)
  return {
    count: productOf(steps.map((i) => places - i)) / productOf(steps.map((i) => i + 1n)),
    ends: [steps.map(() => 0n)],
    pick(random) {
      const chosen = new Set<bigint>()
      while (chosen.size < length) chosen.add(random.below(places))
      const sorted = [...chosen].sort((a, b) => Number(a - b)).map((place, i) => place - steps[i])
      return rising ? sorted : sorted.reverse()
    },
  }
}

/** The most crowds that `guessCrowds` gives. */
export const MAX_CROWDS = 22

export function* guessCrowds(subject: Subject): Generator<Crowd> {
  const { ranges, sizes } = subject
  if (productOf(ranges) <= productOf(sizes)) return
  for (const groups of groupings(subject)) {
    const excess = ({ width, moduli }: Group): number =>
      1 + Math.max(...moduli.map((modulus) => Number((modulus << 64n) / width) / 2 ** 64))
    if (!subject.isWithinReach(groups.reduce((gain, group) => gain * excess(group), 1))) continue
    for (const lowFirst of groups.length < ranges.length ? [true, false] : [true]) {
      // 0 is always among the favoured values, but it is also the one that code likes to reject.
      for (const start of [0n, 1n]) {
        const crowd = foldedCrowd(subject, groups, lowFirst, start)
        if (crowd) yield crowd
      }
    }
  }
  if (ranges.length === sizes.length + 1 && ranges.every((n) => n === ranges[0])) {
    for (const rising of [true, false]) yield sortedCrowd(ranges.length, ranges[0], rising)
  }
}
