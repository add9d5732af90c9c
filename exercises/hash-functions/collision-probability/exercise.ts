import { cell, exercise, fn, fraction, Fraction, product, range, sum, z, type Tester } from 'pigeonhole/kit'
import { Family, familyCase, familyViews, habFamily, keySet, randomFamily } from '../families'
import { collisionChance, expectedChain, flattest, sumOfSquares } from './chances'

const weight = z
  .bigint()
  .min(0n)
  .max(10n ** 18n)
const limitsCase = (least: number) =>
  z
    .object({ limits: z.array(z.int().min(least).max(100)).max(30) })
    .refine(({ limits }) => sum(limits) >= 100, 'the limits must add up to at least 100')

/** Capping the slots that are over their limits lifts the level over the next limit, round after round. */
const CASCADES = [
  [100, 27, 25, 20, 0],
  [100, 100, 16, 15, 12, 12, 12, 0, 0],
  [100, 7, 6, 5, 5, 5, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 0, 0, 0, 0, 0, 0, 0, 0],
]

const functions = {
  collisionChance: fn({ weights: z.array(z.int64()) }, fraction, 'The sum of p_i^2, with p_i = weights[i] / total.'),
  flattest: fn(
    { limits: z.array(z.int()) },
    z.array(fraction),
    'The distribution with the least sum of squares among those with p_i <= limits[i] / 100.',
  ),
  expectedChain: fn(
    { family: Family, keys: z.array(z.int()), x: z.int() },
    fraction,
    'The expected number of stored keys, other than x, in the slot of x.',
  ),
}
const messages = {
  squaredSum: '{call} returned 1, which is (Σp)². Square each chance before adding: the right answer is {expected}.',
  wrongLength: '{call} has to return one chance for each slot, {n} in all, but its list has length {count}.',
  outsideLimit: '{call} gives slot {slot} the chance {chance}, which is not between 0 and its limit of {limit}%.',
  notOne: '{call} returned chances that add up to {total}, not to 1.',
  notLeast: '{call} returned a distribution that collides with chance {seen}, but {expected} is possible.',
  countsItself: '{call} returned {seen}, but the right answer is {expected}. The key x does not collide with itself.',
  distribution: 'The chance of each slot',
  limit: 'limit',
  yours: 'yours',
  family: 'The slot of each key under each function; stored keys that share the slot of x are marked',
}

function expectFlattest({ limits }: { limits: number[] }, t: Tester<typeof functions, keyof typeof messages>): void {
  const chances = t.code.flattest({ limits }).map((pair) => Fraction.of(pair))
  if (chances.length !== limits.length) t.fail('wrongLength', { n: limits.length, count: chances.length })
  const outside = chances.findIndex((chance, i) => chance.compare(0) < 0 || chance.compare([limits[i], 100]) > 0)
  const rows = () => [
    { label: t.say('limit'), cells: limits.map((limit) => `${Fraction.of(limit, 100)}`) },
    { label: t.say('yours'), cells: chances.map((chance, i) => cell(`${chance}`, i === outside && 'bad')) },
  ]
  const columns = range(limits.length).map(String)
  const views = () => [{ kind: 'table' as const, title: t.say('distribution'), columns, rows: rows() }]
  if (outside >= 0) {
    t.fail('outsideLimit', { slot: outside, chance: chances[outside], limit: limits[outside] }, { views })
  }
  const total = Fraction.sum(chances)
  if (!total.equals(1)) t.fail('notOne', { total }, { views })
  t.expect(sumOfSquares(chances), sumOfSquares(flattest(limits)), 'notLeast', {}, { views })
}

export default exercise({ title: 'The chance of a collision', difficulty: 'medium', functions, messages })
  .check({
    id: 'chance',
    title: 'collisionChance is the exact sum of squares',
    points: 3,
    fuel: 300e6,
    fuelPerCall: ({ weights }) => 2e6 + 2e6 * weights.length,
    input: z
      .object({ weights: z.array(weight).max(30) })
      .refine(({ weights }) => weights.some((weight) => weight > 0n), 'some weight must be positive'),
    examples: [{ weights: [3n, 0n, 1n, 2n] }],
    *cases(random) {
      for (const weights of [[1n], [5n], ...product([0n, 1n, 2n], [1n, 3n], [0n, 2n])]) yield { weights }
      for (const [size, n] of product([9n, 10n ** 9n, 10n ** 18n], [2, 3, 7])) {
        yield { weights: range(n).map(() => random.bigint(1n, size)) }
      }
      yield { weights: [0n, 10n ** 18n, 1n, 0n] }
      yield { weights: range(30).map((i) => 10n ** 18n - BigInt(i % 3)) }
    },
    test({ weights }, t) {
      const seen = Fraction.of(t.code.collisionChance({ weights }))
      t.expect(seen, collisionChance(weights), seen.equals(1) ? 'squaredSum' : undefined)
    },
  })
  .check({
    id: 'flattest-free',
    title: 'flattest finds the best distribution when no slot is limited',
    points: 1,
    fuel: 300e6,
    fuelPerCall: ({ limits }) => 5e6 + 2e6 * limits.length,
    input: limitsCase(100),
    examples: [{ limits: [100, 100, 100] }],
    cases: (random) => [...range(1, 8), random.int(8, 29), 30].map((n) => ({ limits: range(n).map(() => 100) })),
    test: expectFlattest,
  })
  .check({
    id: 'flattest',
    title: 'flattest finds the best distribution within the limits',
    points: 3,
    requires: ['flattest-free'],
    fuel: 600e6,
    fuelPerCall: ({ limits }) => 5e6 + 2e6 * limits.length,
    input: limitsCase(0),
    examples: [{ limits: [100, 10, 28, 50] }],
    *cases(random) {
      const edges = [
        [0, 100],
        [50, 50],
        [51, 49],
        [33, 34, 33],
        [34, 33, 100],
        [100, 9, 40],
        [100, 29, 26, 22, 1],
      ]
      for (const limits of edges) yield { limits }
      for (const limits of CASCADES) yield* [{ limits }, { limits: random.shuffled(limits) }]
      yield { limits: range(30).map((slot) => (slot < 20 ? 3 : 4)) }
      for (const n of [...range(12).map((i) => 2 + (i % 6)), 30]) {
        const limits = range(n - 1).map(() => random.int(0, Math.ceil(190 / n)))
        yield { limits: random.shuffled([...limits, random.int(Math.max(0, 100 - sum(limits)), 100)]) }
      }
    },
    test: expectFlattest,
  })
  .check({
    id: 'chain',
    title: 'expectedChain averages over the family',
    points: 3,
    fuel: 300e6,
    fuelPerCall: ({ family }) => 2e6 + 100_000 * family.length * family[0].length,
    input: z
      .object({ family: familyCase(50, 12), keys: keySet, x: z.int().min(0) })
      .refine(({ family, keys, x }) => Math.max(x, ...keys) < family[0]?.length, 'every key needs a column'),
    examples: [
      [1, 2],
      [0, 1],
    ].map((keys) => ({
      family: [
        [0, 0, 1],
        [0, 1, 1],
        [1, 1, 1],
      ],
      keys,
      x: 0,
    })),
    *cases(random) {
      for (const keys of [[], [0], [1], [1, 0]])
        yield {
          family: [
            [0, 0],
            [0, 1],
            [0, 0],
          ],
          keys,
          x: 0,
        }
      for (const i of range(20)) {
        const u = random.int(2, i < 17 ? 6 : 12)
        const family = randomFamily(random, random.int(1, 8), u, random.int(1, 4))
        yield { family, keys: random.shuffled(range(u)).slice(random.int(0, u - 1)), x: random.int(0, u - 1) }
      }
      yield { family: [[0]], keys: [0], x: 0 }
      for (const keys of [[0], [2, 0], [0, 1, 2]])
        yield {
          family: [
            [0, 1, 0],
            [1, 1, 1],
          ],
          keys,
          x: 2,
        }
      const widest = range(50).map((f) => range(12).map((key) => 99 - ((f * key) % 7)))
      yield { family: widest, keys: range(12), x: 11 }
      yield { family: habFamily(7, 3), keys: [1, 2, 4, 6], x: 5 }
    },
    test({ family, keys, x }, t) {
      const expected = expectedChain(family, keys, x)
      const seen = Fraction.of(t.code.expectedChain({ family, keys, x }))
      const toneOf = (row: number[], key: number) =>
        key !== x && (keys.includes(key) ? row[key] === row[x] && 'active' : 'muted')
      const views = () => familyViews(t.say('family'), family, toneOf)
      t.expect(
        seen,
        expected,
        keys.includes(x) && expected.plus(1).equals(seen) ? 'countsItself' : undefined,
        {},
        { views },
      )
    },
  })
