import { cell, exercise, fn, Fraction, fraction, product, range, z } from 'pigeonhole/kit'
import type { Random, TableView, Tester } from 'pigeonhole/kit'
import { chanceOfAtLeast, families, meanOf, promisedOf, sizesOf, squaresOf, type Tabulated } from './families'

const given = { family: z.array(z.array(z.int())), m: z.int() }
const functions = {
  meanSquares: fn(given, fraction, 'The mean of S, the sum of the squared bucket sizes.'),
  promisedMean: fn({ n: z.int(), m: z.int() }, fraction, 'The mean of S if each pair collides with chance 1/m.'),
  markovBound: fn({ ...given, c: z.int() }, fraction, "Markov's bound on the chance that S >= c*n. It may exceed 1."),
  retryChance: fn({ ...given, c: z.int() }, fraction, 'The true chance that S >= c*n.'),
}
const messages = {
  wrongValue: '{call} returned {seen}, but the exact value is {expected}.',
  pairsOnce:
    '{call} returned {seen}, as if a colliding pair added 1 to Σnᵢ². It adds 2, once in each order, so the value is {expected}.',
  pairsTwice:
    '{call} returned {seen}, as if a colliding pair added 4 to Σnᵢ². Ordered pairs need no doubling, so the value is {expected}.',
  noDiagonal:
    '{call} returned {seen}, which leaves out the n: each key also pairs with itself. The value is {expected}.',
  capped: '{call} returned {seen}, but the bound is {expected}. Return it as it is, even above 1.',
  strict: '{call} returned {seen}, but a function with Σnᵢ² exactly c·n is redrawn too. The chance is {expected}.',
  sizes: 'Bucket sizes under each function',
  function: 'function {index}',
}
type T = Tester<typeof functions, keyof typeof messages>
type Slips = [keyof typeof messages, Fraction][]

const table = {
  family: z
    .array(z.array(z.int().min(0)).min(1).max(12))
    .min(1)
    .max(50),
  m: z.int().min(1).max(12),
}
const isTable = ({ family, m }: Tabulated): boolean =>
  family.every((row) => row.length === family[0].length && Math.max(...row) < m)
const NO_TABLE = 'the rows must have one length, and entries below m'
const example = {
  family: [
    [0, 1, 2],
    [0, 0, 1],
    [2, 2, 2],
    [1, 0, 1],
  ],
  m: 3,
}
const budget = { fuel: 200e6, fuelPerCall: 8e6 }
const withLimits = {
  ...budget,
  input: z.object({ ...table, c: z.int().min(1).max(12) }).refine(isTable, NO_TABLE),
  examples: [{ ...example, c: 3 }],
  // With c = n, a function that fills one bucket lies exactly on the limit.
  cases: (random: Random) =>
    [...families(random)].flatMap((input, i) =>
      [...new Set([1 + (i % 4), input.family[0].length])].map((c) => ({ ...input, c })),
    ),
}

/** What the usual miscounts of S = n + 2C make of a mean, divided by `limit`. */
function miscounts(mean: Fraction, n: number, limit = 1): Slips {
  const pairs = mean.minus(n).over(2)
  return [
    ['noDiagonal', pairs.times(2).over(limit)],
    ['pairsOnce', pairs.plus(n).over(limit)],
    ['pairsTwice', pairs.times(4).plus(n).over(limit)],
  ]
}

function drawSizes(t: T, { family, m }: Tabulated, limit: number): TableView {
  const rows = family.map((row, index) => ({
    label: t.say('function', { index }),
    cells: [...sizesOf(row, m).map(String), cell(squaresOf(row, m), squaresOf(row, m) >= limit && 'bad')],
  }))
  return { kind: 'table', title: t.say('sizes'), columns: [...range(m).map(String), 'Σnᵢ²'], rows }
}

function expectValue(
  t: T,
  seen: [bigint, bigint],
  expected: Fraction,
  slips: Slips,
  shown?: Tabulated,
  limit = Infinity,
): void {
  // Where two slips give one value, it tells nothing about which was made.
  const fitting = slips.filter(([, value]) => value.equals(seen))
  const rule = fitting.length === 1 ? fitting[0][0] : 'wrongValue'
  t.expect(seen, expected, rule, {}, { views: () => (shown ? [drawSizes(t, shown, limit)] : []) })
}

export default exercise({ title: 'Why FKS works', difficulty: 'medium', functions, messages })
  .check({
    id: 'mean',
    title: 'The mean of Σnᵢ² over a family is exact',
    points: 3,
    ...budget,
    input: z.object(table).refine(isTable, NO_TABLE),
    examples: [example],
    cases: families,
    test(input, t) {
      const mean = meanOf(input)
      expectValue(t, t.code.meanSquares(input), mean, miscounts(mean, input.family[0].length), input)
    },
  })
  .check({
    id: 'promise',
    title: 'The mean that a universal family promises',
    points: 3,
    fuel: 50e6,
    fuelPerCall: 2e6,
    input: z.object({ n: z.int().min(1).max(1e6), m: z.int().min(1).max(1e6) }),
    examples: [{ n: 3, m: 3 }],
    cases(random) {
      // Two large primes give a large mean with a large denominator, which no floating-point number pins down.
      const sizes = (): number[] => [1, 2, 3, 6, random.int(7, 1000), 999_979, 999_983, 1e6]
      return product(sizes(), sizes()).map(([n, m]) => ({ n, m }))
    },
    test({ n, m }, t) {
      const mean = promisedOf(n, m)
      expectValue(t, t.code.promisedMean({ n, m }), mean, miscounts(mean, n))
    },
  })
  .check({
    id: 'markov',
    title: "Markov's bound on the chance of a retry",
    points: 2,
    ...withLimits,
    test(input, t) {
      const [mean, n] = [meanOf(input), input.family[0].length]
      const limit = input.c * n
      const slips = miscounts(mean, n, limit)
      if (mean.compare(limit) > 0) slips.unshift(['capped', Fraction.of(1)])
      expectValue(t, t.code.markovBound(input), mean.over(limit), slips, input)
    },
  })
  .check({
    id: 'chance',
    title: 'The true chance of a retry',
    points: 2,
    ...withLimits,
    test(input, t) {
      const limit = input.c * input.family[0].length
      const slips: Slips = [['strict', chanceOfAtLeast(input, limit + 1)]]
      expectValue(t, t.code.retryChance(input), chanceOfAtLeast(input, limit), slips, input, limit)
    },
  })
