import {
  allDistinct,
  cell,
  exercise,
  fn,
  Fraction,
  P61,
  product,
  range,
  z,
  type TableView,
  type Tester,
} from 'pigeonhole/kit'
import {
  acceptance,
  errorOf,
  factors,
  honestTrials,
  modularTrials,
  randomFactors,
  randomVector,
  unitTrials,
  type Factors,
  type Rows,
  type Trial,
} from './verifiers'

const list = z.array(z.int64())
const rows = z.array(list)
const longList = z.array(z.bigint())
const forged = z.array(longList)
const functions = {
  foolUnit: fn({ a: rows, b: rows }, forged, 'A wrong C that passes a random unit vector with chance 1 - 1/n.'),
  foolModular: fn(
    { a: rows, b: rows, moduli: longList },
    forged,
    'A wrong C that always passes modulo each of the moduli.',
  ),
  foolFixed: fn({ a: rows, b: rows, vectors: rows }, forged, 'A wrong C that passes all of the vectors.'),
  meetBound: fn({ a: rows, b: rows, values: list }, forged, 'A wrong C that passes with chance exactly 1/|values|.'),
}
const messages = {
  shape: '{call} must return a matrix of {n} rows with {n} entries each.',
  tooLarge: '{call} returned an entry of 2^1000 or more in absolute value.',
  rightProduct: '{call} returned AB itself. To accept a right product is no mistake: C has to differ from AB.',
  caught:
    'The C from {call} is accepted with chance {chance}, and it takes {needed}. For example, r = {witness} exposes it.',
  caughtModulo:
    'The C from {call} is accepted with chance {chance}, and it takes {needed}. For example, r = {witness} exposes it modulo {modulus}.',
}
type T = Tester<typeof functions, keyof typeof messages>

const LIMIT = 2n ** 1000n
const ALWAYS = Fraction.of(1)

function expectFooled(t: T, input: Factors, c: Rows, trials: Trial[], needed: Fraction): void {
  const n = input.a.length
  if ([c, ...c].some(({ length }) => length !== n)) t.fail('shape', { n })
  if (c.flat().some((entry) => entry <= -LIMIT || entry >= LIMIT)) t.fail('tooLarge')
  const d = errorOf(input, c)
  const drawn = d.map((row) => ({ cells: row.map((entry) => cell(entry, entry !== 0n && 'active')) }))
  const views = (): TableView[] => [{ kind: 'table', title: 'D = AB − C', rows: drawn }]
  if (d.flat().every((entry) => entry === 0n)) t.fail('rightProduct', {}, { views })
  const { chance, witness, modulus } = acceptance(d, trials)
  if (chance.compare(needed) >= 0) return
  const values = { chance, needed, witness: `(${witness?.join(', ')})`, modulus }
  t.fail(modulus ? 'caughtModulo' : 'caught', values, { expected: needed, seen: chance, views })
}

const entry = z.bigint().min(-99n).max(99n)
const budget = { fuel: 400e6, fuelPerCall: 10e6 }
// prettier-ignore
const example = { a: [[1n, 2n], [3n, 4n]], b: [[5n, 6n], [7n, 8n]] }
const zeros = (n: number): Rows => range(n).map(() => range(n).map(() => 0n))

/** Factors whose product is zero, which doubling or transposing leaves right, and the largest factors. */
const plainFactors = (n: number): Factors[] =>
  [0n, -99n].map((value) => zeros(n).map((row) => row.map(() => value))).map((a) => ({ a, b: a }))
const unitVectors = (n: number): Rows => zeros(n).map((row, i) => row.with(i, BigInt(i + 2)))

const fixed = (most: number) => ({
  ...budget,
  input: factors
    .safeExtend({ vectors: z.array(z.array(entry)).min(1).max(most) })
    .refine(({ a, vectors }) => vectors.length < a.length, 'there must be fewer than n vectors')
    .refine(({ a, vectors }) => vectors.every(({ length }) => length === a.length), 'a vector must have n entries'),
  test: (input: Factors & Trial, t: T) =>
    expectFooled(t, input, t.code.foolFixed(input), [{ vectors: input.vectors }], ALWAYS),
})

export default exercise({ title: 'Fool a careless verifier', difficulty: 'medium', functions, messages })
  .check({
    id: 'unit',
    title: 'A wrong product slips past a random unit vector',
    points: 1,
    ...budget,
    input: factors,
    examples: [example],
    *cases(random) {
      for (const n of range(2, 6)) yield* [...plainFactors(n), randomFactors(random, n)]
    },
    test(input, t) {
      const n = input.a.length
      expectFooled(t, input, t.code.foolUnit(input), unitTrials(n), Fraction.of(n - 1, n))
    },
  })
  .check({
    id: 'modular',
    title: 'A wrong product slips past modular arithmetic',
    points: 2,
    ...budget,
    input: factors.safeExtend({
      moduli: z
        .array(
          z
            .bigint()
            .min(2n)
            .max(2n ** 64n),
        )
        .min(1)
        .max(5),
    }),
    examples: [{ ...example, moduli: [4n, 6n] }],
    *cases(random) {
      const drawn = (count: number): bigint[] => range(count).map(() => random.bigint(2n ** 53n, 2n ** 64n))
      const lists = [[2n], [2n, 3n], [9n, 6n, 4n], [5n, 5n], [2n ** 32n], [2n ** 64n, P61], drawn(1), drawn(5)]
      for (const [n, moduli] of product([2, 3], lists)) yield { ...randomFactors(random, n), moduli }
      for (const plain of plainFactors(4)) yield { ...plain, moduli: [2n ** 64n, 3n] }
      yield { ...randomFactors(random, 5), moduli: [2n, 3n, 5n, 7n, 11n] }
    },
    test: (input, t) =>
      expectFooled(t, input, t.code.foolModular(input), modularTrials(input.a.length, input.moduli), ALWAYS),
  })
  .check({
    id: 'fixed',
    title: 'A wrong product slips past one fixed vector',
    points: 2,
    ...fixed(1),
    examples: [{ ...example, vectors: [[2n, 3n]] }],
    *cases(random) {
      const signs = [0n, 1n, -2n]
      const small = [...product(signs, signs), ...product(signs, signs, signs)]
      for (const r of [
        ...small,
        ...unitVectors(5),
        zeros(5)[0],
        ...range(8).map((i) => randomVector(random, 2 + (i % 4))),
      ]) {
        yield { ...randomFactors(random, r.length), vectors: [r] }
      }
      for (const plain of plainFactors(3)) yield { ...plain, vectors: [[99n, -98n, 97n]] }
    },
  })
  .check({
    id: 'fixed-many',
    title: 'A wrong product slips past n − 1 fixed vectors',
    points: 2,
    requires: ['fixed'],
    ...fixed(4),
    examples: [{ a: zeros(3), b: zeros(3), vectors: [0n, 1n].map((first) => [first, 2n, 3n]) }],
    *cases(random) {
      const bits = product([0n, 1n], [0n, 1n], [0n, 1n])
      for (const [u, v] of product(bits, bits)) yield { ...randomFactors(random, 3), vectors: [u, v] }
      // The free column in every place, pivots out of order, and a zero or a repeat before the vectors that matter.
      for (const free of range(5))
        yield { ...randomFactors(random, 5), vectors: unitVectors(5).toSpliced(free, 1).reverse() }
      const [first, second] = [
        [0n, 2n, 3n, 5n],
        [7n, 0n, 1n, -4n],
      ]
      for (const vectors of [
        [zeros(4)[0], first, second],
        [first, first, second],
      ])
        yield { ...plainFactors(4)[0], vectors }
      for (const n of [3, 4, 5]) {
        const vectors = range(n - 1).map(() => range(n).map(() => random.bigint(-99n, 99n)))
        const [u, v] = [randomVector(random, n), randomVector(random, n)]
        const dependent = [u, u.map((value) => -3n * value), v, v.map((value, i) => value + u[i])].slice(0, n - 1)
        const twinColumns = vectors.map((r) => r.with(1, r[0]))
        for (const chosen of [vectors, vectors.slice(1), dependent, twinColumns]) {
          yield { ...randomFactors(random, n), vectors: chosen }
        }
      }
    },
  })
  .check({
    id: 'bound',
    title: 'A wrong product meets the bound 1/|S| exactly',
    points: 3,
    ...budget,
    input: factors.safeExtend({ values: z.array(entry).min(2).max(5).refine(allDistinct, 'the values must differ') }),
    examples: [{ ...example, values: [0n, 1n] }],
    *cases(random) {
      const drawn = (count: number): bigint[] => random.shuffled(range(-99, 100)).slice(0, count).map(BigInt)
      const sets = [[1n, 0n], [-1n, 1n], [1n, 2n], [-1n, 0n, 1n], [1n, 2n, 4n], drawn(3), drawn(4)]
      for (const [n, values] of product([2, 3], sets)) yield { ...randomFactors(random, n), values }
      for (const plain of plainFactors(4)) yield { ...plain, values: [99n, -99n, 3n] }
      yield { ...randomFactors(random, 2), values: [4n, 2n, 1n, 3n, 0n] }
      yield { ...randomFactors(random, 5), values: drawn(3) }
      yield { ...randomFactors(random, 3), values: drawn(5) }
    },
    test(input, t) {
      const { a, values } = input
      expectFooled(t, input, t.code.meetBound(input), honestTrials(a.length, values), Fraction.of(1, values.length))
    },
  })
