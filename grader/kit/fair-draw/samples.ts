/* Looks at independent draws for what a fair one would not do: favour a part of the range, tie bits together, repeat. */
import { product, range } from '../numbers'
import { RISK_PER_TEST } from '../odds'
import type { AnyTester } from '../tester'
import { excessOf, type DrawnValue } from './values'

interface Column extends DrawnValue {
  drawn: bigint[]
  excess: number
}

interface Bit {
  column: Column
  place: number
  /** This bit of every draw, 32 draws to a word. */
  words: Uint32Array
}

/** Whether an event of at most this chance cannot have happened so often. */
type IsTooOften = (hits: number, chance: number) => boolean

/** The parts of a range, from either end, that are counted. A third shows a power of two reduced to 3·2^k values. */
const PARTS = [2n, 3n, 4n, 6n, 8n, 32n]
/** A bit counts if it flips at least 64 times across the range, so that its chance is this near to 1/2. */
const NEARLY_HALF = 1 / 2 + 1 / 64

/** Chernoff's bound on the upper tail of a binomial, as a negated logarithm. */
function surprise(hits: number, trials: number, chance: number): number {
  if (hits <= trials * chance) return 0
  const misses = trials - hits
  return hits * Math.log(hits / trials / chance) + (misses && misses * Math.log(misses / trials / (1 - chance)))
}

function ones(word: number): number {
  word -= (word >>> 1) & 0x55555555
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333)
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}

function bitsOf(column: Column): Bit[] {
  const { size, drawn } = column
  const length = size.toString(2).length - 1
  const count = size === 1n << BigInt(length) ? length : length - 5
  const bits = range(count).map((place) => ({ column, place, words: new Uint32Array((drawn.length + 31) >> 5) }))
  for (const [row, value] of drawn.entries()) {
    for (let start = 0; start < count; start += 32) {
      const chunk = Number(BigInt.asUintN(32, value >> BigInt(start)))
      for (let place = start; place < Math.min(count, start + 32); place++) {
        bits[place].words[row >> 5] |= ((chunk >>> (place - start)) & 1) << (row & 31)
      }
    }
  }
  return bits
}

function expectNoRepeats(t: AnyTester, columns: Column[], threshold: number): void {
  const { size, excess, name } = columns[0]
  const drawn = columns.flatMap((column) => column.drawn)
  const repeats = drawn.length - new Set(drawn).size
  // Any `repeats` of the draws each meet an earlier one with chance at most samples · excess / size.
  const mean = (drawn.length ** 2 * excess) / Number(size)
  const logChance = range(1, repeats + 1).reduce((total, k) => total + Math.log(mean / k), 0)
  if (-logChance > threshold) t.fail('kit.drawRepeats', { name, repeats, samples: drawn.length, size })
}

function expectEvenParts(t: AnyTester, { name, low, size, drawn, excess }: Column, isTooOften: IsTooOften): void {
  for (const below of PARTS.flatMap((part) => [size / part, size - size / part])) {
    const share = Number(below) / Number(size)
    const hits = drawn.filter((value) => value < low + below).length
    if (isTooOften(hits, share * excess) || isTooOften(drawn.length - hits, (1 - share) * excess)) {
      const expected = Math.round(share * drawn.length)
      t.fail('kit.drawLopsided', { event: `${name} < ${low + below}`, hits, samples: drawn.length, expected })
    }
  }
}

function expectUnrelated(t: AnyTester, one: Column, other: Column, isTooOften: IsTooOften): void {
  const { low, size, drawn } = one
  const share = Number(size / 2n) / Number(size)
  const excess = one.excess * other.excess
  for (const [sign, symbol] of [
    [1n, '+'],
    [-1n, '−'],
  ] as const) {
    const combined = drawn.map((value, row) => (((value + sign * other.drawn[row] - low) % size) + size) % size)
    const hits = combined.filter((value) => value < size / 2n).length
    if (isTooOften(hits, share * excess) || isTooOften(drawn.length - hits, (1 - share) * excess)) {
      const event = `(${one.name} ${symbol} ${other.name}${low ? ` − ${low}` : ''}) mod ${size} < ${size / 2n}`
      t.fail('kit.drawLopsided', { event, hits, samples: drawn.length, expected: Math.round(share * drawn.length) })
    }
  }
}

function expectFreeBits(t: AnyTester, bits: Bit[], samples: number, isTooOften: IsTooOften): void {
  const isUneven = (hits: number, excess: number): boolean =>
    isTooOften(Math.max(hits, samples - hits), NEARLY_HALF * excess)
  for (const { column, place, words } of bits) {
    const hits = words.reduce((total, word) => total + ones(word), 0)
    if (isUneven(hits, column.excess)) t.fail('kit.drawBiasedBit', { name: column.name, bit: place, hits, samples })
  }
  for (const [index, one] of bits.entries()) {
    for (const other of bits.slice(index + 1)) {
      let hits = samples
      for (let i = 0; i < one.words.length; i++) hits -= ones(one.words[i] ^ other.words[i])
      if (!isUneven(hits, one.column.excess * (one.column === other.column ? 1 : other.column.excess))) continue
      const [name, otherName] = [one.column.name, other.column.name]
      t.fail('kit.drawTiedBits', { name, bit: one.place, otherName, otherBit: other.place, hits, samples })
    }
  }
}

/**
 * For draws that the checker has collected itself: each row holds one number for each of `values`, and the rows are to be
 * independent. `excess` is the most that right code may multiply a value's chance by, as when it throws bad values away.
 * It risks one `RISK_PER_TEST`.
 */
export function expectFairSamples(t: AnyTester, values: DrawnValue[], rows: bigint[][], excess = 1): void {
  t.risk(RISK_PER_TEST)
  const columns = values.map((value, i) => ({
    ...value,
    drawn: rows.map((row) => row[i]),
    excess: excess * excessOf(value),
  }))
  const bits = columns.flatMap(bitsOf)
  const tests = (bits.length + 1) ** 2 + 4 * columns.length ** 2 + (4 * PARTS.length + 1) * columns.length
  const threshold = Math.log(tests / RISK_PER_TEST)
  const isTooOften: IsTooOften = (hits, chance) => surprise(hits, rows.length, chance) > threshold

  for (const size of new Set(values.map((value) => value.size))) {
    const alike = columns.filter((column) => column.size === size)
    expectNoRepeats(t, alike, threshold)
  }
  for (const column of columns) expectEvenParts(t, column, isTooOften)
  expectFreeBits(t, bits, rows.length, isTooOften)
  for (const [i, j] of product(range(columns.length), range(columns.length))) {
    if (i < j) expectUnrelated(t, columns[i], columns[j], isTooOften)
  }
}
