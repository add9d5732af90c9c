import {
  adversarialKeySets,
  distinctKeys,
  enumerate,
  exercise,
  expectGrowth,
  keysInput,
  lookalikes,
  nextPrime,
  P61,
  primeInput,
  product,
  range,
  z,
  type Random,
} from 'pigeonhole/kit'
import { allKeySets, keysFit } from '../family'
import { attackBucket, attackTop, LONGEST_STREAK } from './attacks'
import { functions, messages } from './contract'
import { expectFairBuckets, expectFairTop, expectFreshTries } from './randomness'
import { buildTable, openTable, referenceTable } from './table'

const keySet = z.object({ keys: keysInput(200), p: primeInput() })
const streak = z.int().min(0).max(LONGEST_STREAK)
const example = { keys: [1n, 2n, 7n], p: 11n }
const LARGE = 2000
/** Too long for a double, and short enough for a reduced draw of 64 bits to be nearly fair. */
const SAMPLED = nextPrime(3n * 2n ** 57n)

/** Room for a streak of scripted bad luck and 40 bad tries more, with every multiplier drawn from coins. */
const buildFuel = (n: number): number => 3e6 + 200_000 * Math.min(n, 30) + 20_000 * n
/** Forty bad tries in a row, each less likely than 1/2, in any of some hundred builds. */
const BAD_LUCK = 2e-10

function* keySets(random: Random): Generator<z.output<typeof keySet>> {
  for (const p of [2, 3]) for (const keys of allKeySets(p)) yield { keys, p: BigInt(p) }
  for (const p of [5n, 7n, 11n, 19n, 101n, 257n])
    yield { keys: distinctKeys(random, Math.min(Number(p), random.int(4, 12)), p), p }
  for (const [p, n] of [
    [nextPrime(random.bigint(2n ** 32n, 2n ** 60n)), 3],
    [P61, 10],
  ] as const) {
    for (const keys of adversarialKeySets(random, n, { universe: p, m: 2 * n })) yield { keys, p }
  }
}

export default exercise({ title: 'Two levels, one multiplier each', difficulty: 'hard', functions, messages })
  .check({
    id: 'layout',
    title: 'build lays out a two-level table',
    points: 2,
    fixedLuck: true,
    fuel: 150e6,
    fuelPerCall: ({ keys }) => buildFuel(keys.length),
    falseFailure: BAD_LUCK,
    input: keySet.refine(keysFit, 'the keys must be less than p'),
    examples: [example],
    cases: keySets,
    test({ keys, p }, t) {
      // The lowest and the highest random answers find a range that is one off.
      if (p <= 3n) enumerate(t, (rng) => buildTable(t, keys, p, rng), 2, LONGEST_STREAK)
      buildTable(t, keys, p, t.rng())
    },
  })
  .check({
    id: 'lookup',
    title: 'contains reads any right table, in at most 6 calls',
    points: 3,
    fuel: 100e6,
    fuelPerCall: 1e6,
    input: keySet
      .extend({ queries: z.array(z.bigint().min(0n)).max(200) })
      .refine(
        ({ keys, queries, p }) => keysFit({ keys: [...keys, ...queries], p }),
        'keys and queries must be less than p',
      ),
    examples: [{ ...example, queries: [7n, 3n] }],
    *cases(random) {
      for (const { keys, p } of keySets(random)) {
        const others = p < 20n ? range(Number(p)).map(BigInt) : [0n, p - 1n, ...lookalikes(keys[0], p), random.below(p)]
        yield { keys, p, queries: [...new Set([...keys, ...others])] }
      }
    },
    test({ keys, p, queries }, t) {
      const built = referenceTable(keys, p, t.random)
      for (const x of queries) {
        const present = keys.includes(x)
        t.expect(t.code.contains({ table: openTable(t, built), p, x }), present, present ? 'missed' : 'phantom', { x })
      }
    },
  })
  .check({
    id: 'retry-top',
    title: 'build draws the top multiplier again when it is bad',
    points: 1,
    requires: ['layout'],
    fixedLuck: true,
    fuel: 200e6,
    fuelPerCall: buildFuel(30),
    falseFailure: BAD_LUCK,
    input: z.object({ sizes: z.array(z.int().min(1).max(6)).min(1).max(5), streak }),
    examples: [{ sizes: [4], streak: 0 }],
    // Apart from the first, each has Col = 2n + 2, the least that is too much.
    cases: () => [
      ...[[4], [4, 1], [2, 4], [1, 4, 3, 1], [3, 3, 2, 4]].map((sizes) => ({ sizes, streak: 0 })),
      { sizes: [4], streak: LONGEST_STREAK },
    ],
    test: ({ sizes, streak }, t) => void attackTop(t, sizes, streak),
  })
  .check({
    id: 'retry-bucket',
    title: 'build draws a bucket’s multiplier again when it is bad',
    points: 2,
    requires: ['layout'],
    fixedLuck: true,
    fuel: 150e6,
    fuelPerCall: buildFuel(20),
    falseFailure: BAD_LUCK,
    input: z.object({ n: z.int().min(2).max(5), anchor: z.bigint().min(0n).lt(P61), streak }),
    examples: [{ n: 2, anchor: 7n, streak: 0 }],
    *cases(random) {
      for (const [n, anchor] of product([2, 3], [0n, random.below(P61)])) yield { n, anchor, streak: 0 }
      yield { n: 5, anchor: 0n, streak: 0 }
      yield { n: 2, anchor: random.below(P61), streak: LONGEST_STREAK }
    },
    test: ({ n, anchor, streak }, t) => void attackBucket(t, n, anchor, streak),
  })
  .check({
    id: 'randomness',
    title: 'The multipliers come from rng, and from the whole range',
    points: 1,
    requires: ['retry-top', 'retry-bucket'],
    fixedLuck: true,
    fuel: 600e6,
    fuelPerCall: buildFuel(72),
    falseFailure: BAD_LUCK,
    input: z.object({ level: z.enum(['top', 'bucket', 'again']), p: primeInput().min(8191n) }),
    cases: () => [
      ...[8191n, 3n * 2n ** 30n + 1n, P61, nextPrime(3n * 2n ** 59n), SAMPLED].map((p) => ({
        level: 'top' as const,
        p,
      })),
      { level: 'bucket' as const, p: SAMPLED },
      { level: 'again' as const, p: P61 },
    ],
    shrink: false,
    test({ level, p }, t) {
      if (level === 'top') expectFairTop(t, p, p === SAMPLED ? 100 : 0)
      else if (level === 'bucket') expectFairBuckets(t, p)
      else expectFreshTries(t)
    },
  })
  .check({
    id: 'growth',
    title: 'build takes near-linear time',
    points: 1,
    requires: ['layout'],
    fixedLuck: true,
    fuel: 500e6,
    fuelPerCall: 3 * buildFuel(LARGE),
    falseFailure: BAD_LUCK,
    input: z.object({ n: z.literal(LARGE) }),
    cases: () => [{ n: LARGE } as const],
    test({ n }, t) {
      const keys = distinctKeys(t.random, n)
      const run = (size: number, stream: string): void => void buildTable(t, keys.slice(0, size), P61, t.rng(stream))
      expectGrowth(t, { small: n / 8, large: n, ratio: 14, smallTries: 2, largeTries: 3, run })
    },
  })
