import {
  adversarialKeySets,
  distinctKeys,
  EMPTY_WORD,
  exercise,
  keysInput,
  lookalikes,
  P61,
  product,
  range,
  z,
  type Memory,
  type Random,
} from 'pigeonhole/kit'
import {
  attackBucket,
  attackPlaces,
  attackSum,
  attackTop,
  dealBadLuck,
  expectIndependence,
  repeatBucket,
  repeatTop,
} from './attacks'
import { buildTable, layOutTable } from './build'
import { functions, messages, type T } from './contract'
import { expectNearLinear } from './growth'
import { referenceTable } from './layout'
import { drawMemory, MAX_DRAWN_KEYS } from './pictures'

const key = z
  .bigint()
  .min(0n)
  .max(P61 - 1n)
const keys = keysInput(500)
const lookups = z.object({ keys, queries: z.array(key).max(1000) })
type Lookups = z.output<typeof lookups>

/** Room for 40 tries at the top level, with every function drawn from coins, or for very slow arithmetic. */
const buildFuel = (n: number): number => 5e6 + 250_000 * n
/** Forty bad tries in a row, each no likelier than 1/2, in any of some hundred builds. */
const BAD_LUCK = 1e-10

function keySets(random: Random, sizes: number[]): bigint[][] {
  return sizes.flatMap((n) => (n === 0 ? [[]] : adversarialKeySets(random, n)))
}

function withQueries(random: Random, set: bigint[]): Lookups {
  const near = set.slice(0, 2).flatMap((x) => lookalikes(x))
  return {
    keys: set,
    queries: [...new Set([...set, 0n, P61 - 1n, EMPTY_WORD % P61, ...near, ...distinctKeys(random, 3)])],
  }
}

function expectLookups(t: T, memory: Memory, { keys, queries }: Lookups): void {
  t.picture(() => (keys.length <= MAX_DRAWN_KEYS ? drawMemory(t, memory, Math.max(1, keys.length)) : []))
  for (const x of queries) {
    const present = keys.includes(x)
    t.restartReplay()
    t.expect(t.code.contains({ mem: memory.readOnly(8), x }), present, present ? 'missed' : 'phantom', { x })
  }
}

export default exercise({ title: 'The FKS dictionary', difficulty: 'hard', functions, messages })
  .check({
    id: 'layout',
    title: 'build lays out a two-level table',
    points: 2,
    fixedLuck: true,
    fuel: 400e6,
    fuelPerCall: (input) => buildFuel(input.keys.length),
    falseFailure: BAD_LUCK,
    input: z.object({ keys }),
    examples: [{ keys: [3n, 10n, 17n] }],
    cases: (random) =>
      [...keySets(random, [0, 1, 2, 3, 5, 12]), distinctKeys(random, 100)].map((set, i) => ({
        keys: i % 2 ? set : set.toReversed(),
      })),
    test: (input, t) => void layOutTable(t, input.keys),
  })
  .check({
    id: 'lookup',
    title: 'contains reads any right table, in at most 8 reads',
    points: 3,
    fuel: 100e6,
    fuelPerCall: 1e6,
    input: lookups,
    examples: [
      { keys: [3n, 10n, 17n], queries: [10n] },
      { keys: [3n, 10n, 17n], queries: [4n] },
    ],
    cases: (random) => keySets(random, [0, 0, 0, 1, 2, 5, 20]).map((set) => withQueries(random, set)),
    test: (input, t) => expectLookups(t, referenceTable(input.keys, t.random), input),
  })
  .check({
    id: 'together',
    title: 'contains reads your own table, with nothing but the memory',
    points: 1,
    requires: ['layout', 'lookup'],
    fixedLuck: true,
    fuel: 100e6,
    fuelPerCall: (input) => buildFuel(input.keys.length),
    input: lookups,
    cases: (random) => [0, 1, 30].map((n) => withQueries(random, distinctKeys(random, n, P61, [0n, P61 - 1n]))),
    test(input, t) {
      const { memory, spoiled } = layOutTable(t, input.keys)
      t.forget()
      expectLookups(t, memory, { ...input, queries: input.queries.filter((x) => !spoiled.includes(x)) })
    },
  })
  .check({
    id: 'retry',
    title: 'build draws again when a function is bad',
    points: 2,
    requires: ['layout'],
    fuel: 400e6,
    fuelPerCall: ({ n }) => buildFuel(n),
    falseFailure: BAD_LUCK,
    input: z.object({
      level: z.enum(['top', 'bucket', 'sum', 'lowest', 'highest', 'same-top', 'same-bucket', 'places', 'many']),
      n: z.int().min(2).max(40),
      anchor: key,
    }),
    examples: [{ level: 'bucket', n: 3, anchor: 7n }],
    *cases(random) {
      for (const n of [2, 3, 8])
        for (const anchor of [0n, random.below(P61)]) yield { level: 'bucket' as const, n, anchor }
      for (const n of [6, 7, 12, 24]) yield { level: 'top' as const, n, anchor: 0n }
      yield { level: 'sum' as const, n: 12, anchor: 0n }
      for (const [n, level] of product([2, 6], ['lowest', 'highest'] as const)) yield { level, n, anchor: 0n }
      yield* [
        { level: 'same-top' as const, n: 6, anchor: 0n },
        { level: 'same-bucket' as const, n: 2, anchor: 7n },
        { level: 'places' as const, n: 8, anchor: 0n },
        { level: 'places' as const, n: 30, anchor: 0n },
        { level: 'many' as const, n: 24, anchor: 0n },
      ]
    },
    test({ level, n, anchor }, t) {
      if (level === 'bucket') attackBucket(t, n, anchor, 5)
      else if (level === 'top') attackTop(t, n, Math.min(n, Math.ceil(Math.sqrt(6 * n))), n <= 6 ? 5 : 2)
      else if (level === 'sum') attackSum(t, n)
      else if (level === 'same-top') repeatTop(t, n)
      else if (level === 'same-bucket') repeatBucket(t, anchor)
      // The bucket is as large as a build that insists on Σnᵢ² ≤ 2n allows.
      else if (level === 'places') attackPlaces(t, n, Math.floor(0.5 + Math.sqrt(n + 0.25)), anchor)
      else if (level === 'many') for (const set of adversarialKeySets(t.random, n).slice(-4)) buildTable(t, set)
      else dealBadLuck(t, n, level)
    },
  })
  .check({
    id: 'randomness',
    title: 'The functions come from rng',
    points: 1,
    requires: ['retry'],
    fuel: 100e6,
    fuelPerCall: buildFuel(6),
    falseFailure: BAD_LUCK,
    input: z.object({ anchor: key }),
    cases: () => range(2).map((i) => ({ anchor: BigInt(i) })),
    test: ({ anchor }, t) => expectIndependence(t, anchor),
  })
  .check({
    id: 'growth',
    title: 'build takes near-linear time',
    points: 1,
    requires: ['layout'],
    fixedLuck: true,
    fuel: 2000e6,
    fuelPerCall: ({ n }) => buildFuel(n),
    falseFailure: BAD_LUCK,
    input: z.object({ n: z.int().min(200).max(4000) }),
    cases: () => [200, 800, 4000].map((n) => ({ n })),
    shrink: false,
    test: ({ n }, t) => expectNearLinear(t, n),
  })
