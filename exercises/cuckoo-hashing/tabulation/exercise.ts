import {
  allDistinct,
  cell,
  CountingRng,
  exercise,
  expectFairSamples,
  product,
  range,
  RISK_PER_TEST,
  z,
  type TableView,
} from 'pigeonhole/kit'
import { functions, messages, type T } from './contract'
import { showRace } from './race'
import { addressesOf, bytesOf, checkedHash, filledWords, memoryOf, tabulate, WORD_RANGE, WORDS } from './tables'

const key = z
  .int()
  .min(0)
  .max(WORD_RANGE - 1)
/** Enough for a coin for every bit. */
const FILL_FUEL = 150e6

function testFairFills(t: T): void {
  const runs = [0, 1].map((stream) => {
    const fair = t.rng(stream)
    const ranges: bigint[] = []
    t.forget()
    t.restartReplay()
    const rng = new CountingRng((n) => {
      ranges.push(n)
      return fair.below(n)
    })
    return { words: filledWords(t, rng), ranges }
  })
  const words = runs.flatMap((run) => run.words)
  const values = ['T[2j]', 'T[2j + 1]'].map((name) => ({ name, low: 0n, size: BigInt(WORD_RANGE) }))
  expectFairSamples(
    t,
    values,
    range(WORDS).map((j) => words.slice(2 * j, 2 * j + 2).map(BigInt)),
  )
  // One run cannot be likelier than the tables that it makes, which have chance 2^-32768.
  if (runs.some(({ ranges }) => productOf(ranges) < 1n << BigInt(32 * WORDS))) t.fail('tooLittleRandomness')
}

function productOf(factors: bigint[], from = 0, to = factors.length): bigint {
  if (to - from <= 1) return factors[from] ?? 1n
  const middle = (from + to) >> 1
  return productOf(factors, from, middle) * productOf(factors, middle, to)
}

function testDependentKeys({ x, y }: { x: number; y: number }, t: T): void {
  const keys = [x, y, ...t.code.dependentKeys({ x, y })]
  for (const key of keys) if (key < 0 || key >= WORD_RANGE) t.fail('notAKey', { key })
  if (!allDistinct(keys)) t.fail('notDistinct', {}, { seen: keys.slice(2) })
  const read = keys.flatMap(addressesOf)
  const odd = read.filter((address) => read.filter((other) => other === address).length % 2)
  if (odd.length === 0) return
  const bytes = (): TableView => ({
    kind: 'table',
    title: t.say('bytes'),
    columns: range(4).map((i) => `T${i}`),
    rows: keys.map((key) => ({
      label: `${key}`,
      cells: bytesOf(key).map((byte, i) => cell(byte, odd.includes(256 * i + byte) && 'bad')),
    })),
  })
  t.fail('independent', { table: odd[0] >> 8, byte: odd[0] % 256 }, { seen: keys.slice(2), views: () => [bytes()] })
}

export default exercise({ title: 'Tabulation hashing', difficulty: 'medium', functions, messages })
  .check({
    id: 'fill',
    title: 'fill makes 1024 uniform, independent words',
    points: 3,
    fixedLuck: true,
    fuel: 4 * FILL_FUEL,
    fuelPerCall: FILL_FUEL,
    falseFailure: RISK_PER_TEST,
    input: z.object({ luck: z.enum(['fair', 'highest']) }),
    examples: [{ luck: 'fair' }],
    cases: () => [{ luck: 'highest' as const }],
    test({ luck }, t) {
      if (luck === 'fair') return testFairFills(t)
      // Only the first draws are the highest, so that a loop which rejects them still ends.
      filledWords(t, new CountingRng((n, index) => (index < 40 ? n - 1n : t.random.below(n))))
    },
  })
  .check({
    id: 'hash',
    title: 'hash is the XOR of four words',
    points: 3,
    fuel: 40e6,
    fuelPerCall: 1e6,
    input: z.object({ x: key }),
    examples: [{ x: 66_051 }],
    *cases(random) {
      for (const x of [0, 1, 255, 256, 257, 2 ** 16, 2 ** 24, 2 ** 31 - 1, 2 ** 31, WORD_RANGE - 1]) yield { x }
      // Each byte at the edges of a signed and an unsigned one.
      for (const [place, byte] of product(range(4), [127, 128, 255])) yield { x: byte * 256 ** place }
      yield* range(8).map(() => ({ x: random.int(0, WORD_RANGE - 1) }))
    },
    test({ x }, t) {
      const words = range(WORDS).map(() => t.random.int(0, WORD_RANGE - 1))
      const [first] = addressesOf(x)
      // The hashes of odd keys get their top bit set, so that a signed result shows whatever the luck.
      if (x % 2 && tabulate(words, x) < 2 ** 31) words[first] = (words[first] ^ (2 ** 31)) >>> 0
      checkedHash(t, memoryOf(words), words, x)
      if (x !== 257) return
      // A word may be 0, in any of the tables, and so may the hash.
      for (const address of addressesOf(x)) {
        words[address] = 0
        t.restartReplay()
        checkedHash(t, memoryOf(words), words, x)
      }
    },
  })
  .check({
    id: 'cuckoo',
    title: 'hash works on the tables from fill',
    points: 1,
    requires: ['fill', 'hash'],
    fuel: 2 * FILL_FUEL,
    fuelPerCall: FILL_FUEL,
    input: z.object({ keys: z.array(key).min(1).max(16).refine(allDistinct, 'the keys must differ') }),
    examples: [{ keys: range(1, 11).map((i) => 256 * i) }],
    test({ keys }, t) {
      const words = filledWords(t, t.rng())
      const mem = memoryOf(words)
      t.forget()
      t.restartReplay()
      showRace(t, new Map(keys.map((x) => [x, checkedHash(t, mem, words, x)])))
    },
  })
  .check({
    id: 'dependent-keys',
    title: 'Four keys refute 4-independence',
    points: 3,
    fuel: 100e6,
    fuelPerCall: 5e6,
    input: z.object({ x: key, y: key }).refine(({ x, y }) => x !== y, 'x and y must differ'),
    examples: [
      { x: 0, y: 257 },
      { x: 0, y: 1 },
    ],
    *cases(random) {
      // Bytes that are alike across the positions, next to each other, or at the top of their range.
      for (const [low, high] of [
        [0, 1],
        [254, 255],
      ]) {
        const keyOf = (pattern: number): number =>
          range(4).reduce((key, i) => key + ((pattern >> i) & 1 ? high : low) * 256 ** i, 0)
        for (const [pattern, place] of product(low === 0 ? range(16) : [0, 15], range(4))) {
          yield { x: keyOf(pattern), y: keyOf(pattern ^ (1 << place)) }
        }
      }
      // Every set of positions in which the keys can differ, with the lowest, the highest and random bytes.
      for (const [x, positions] of product([0, WORD_RANGE - 1, random.int(0, WORD_RANGE - 1)], range(1, 16))) {
        for (const change of [1, 128, random.int(2, 255)]) {
          const y = range(4).reduce((key, i) => key ^ ((((positions >> i) & 1) * change) << (8 * i)), x) >>> 0
          yield random.coin() ? { x, y } : { x: y, y: x }
        }
      }
    },
    test: testDependentKeys,
  })
