import { exercise, product, range, RISK_PER_TEST, z, type HeatMapView, type Random } from 'pigeonhole/kit'
import { functions, messages, type T } from './contract'
import { expectUniform } from './draws'
import { collidingVectors, digitsOf, dotHash, fromDigits, sizeOf } from './family'
import { vectorMap } from './pictures'

const MAX_M = 2 ** 31 - 1
const LISTABLE = 150n

const m = z.int().min(2).max(MAX_M)
const r = z.int().min(1).max(12)
const key = z.bigint().min(0n)
const fits = (m: number, r: number, ...keys: bigint[]): boolean =>
  r >= 1 && r <= 12 && keys.every((x) => x < sizeOf(m, r))
const TOO_LONG = 'a key must be less than m^r'
const pair = z.object({ m, r, x: key, y: key }).refine(({ m, r, x, y }) => fits(m, r, x, y), TOO_LONG)
type Pair = z.output<typeof pair>

function* keys(random: Random): Generator<{ x: bigint; m: number; r: number }> {
  for (const [m, r] of product([2, 3], [1, 2, 3])) for (const x of range(m ** r)) yield { x: BigInt(x), m, r }
  for (const [m, r] of product([7, 10, 256, 65_537, random.int(2 ** 27, 2 ** 30), MAX_M], [1, 3, 12])) {
    const [top, all] = [sizeOf(m, r - 1), sizeOf(m, r)]
    for (const x of [0n, top, all - 1n, random.below(top), random.below(all)]) yield { x, m, r }
  }
}

/** Keys whose digits differ by multiples of `factor`, everywhere or in all places but one. */
function* pairs(random: Random, m: number, r: number, factor: number): Generator<Pair> {
  const multiple = (): number => factor * random.int(0, m / factor - 1)
  for (const odd of new Set([-1, 0, random.int(0, r - 1), r - 1])) {
    const xs = range(r).map(() => random.int(0, m - 1))
    const ys = xs.map((digit, i) => (digit + multiple() + (i === odd ? 1 : 0)) % m)
    yield { m, r, x: fromDigits(xs, m), y: fromDigits(ys, m) }
  }
}

function testCollisions(input: Pair, t: T): void {
  const { m, r, x, y } = input
  const seen = t.code.collisions(input)
  const views = (): HeatMapView[] =>
    vectorMap(t, t.say('colliding'), input, (a) => {
      const gap = (dotHash(a, m, x) - dotHash(a, m, y) + m) % m
      return { value: gap === 0 ? 1 : 0, text: `${gap}` }
    })
  t.expect(seen, collidingVectors(m, r, x, y), seen === sizeOf(m, r - 1) ? 'assumesPrime' : 'wrongCount', {}, { views })
}

export default exercise({ title: 'The dot-product family', difficulty: 'medium', functions, messages })
  .check({
    id: 'digits',
    title: 'digits gives exactly r digits',
    points: 2,
    fuel: 100e6,
    fuelPerCall: 2e6,
    input: z.object({ x: key, m, r }).refine(({ x, m, r }) => fits(m, r, x), TOO_LONG),
    examples: [{ x: 38n, m: 5, r: 3 }],
    cases: keys,
    test({ x, m, r }, t) {
      const seen = t.code.digits({ x, m, r })
      if (seen.length !== r) t.fail('wrongLength', { length: seen.length, r })
      t.expect(seen, digitsOf(x, m, r), 'wrongDigits')
    },
  })
  .check({
    id: 'hash',
    title: 'hash is the exact dot product',
    points: 2,
    fuel: 100e6,
    fuelPerCall: 2e6,
    input: z
      .object({ a: z.array(z.int().min(0)).min(1).max(12), m, x: key })
      .refine(({ a, m }) => a.every((coefficient) => coefficient < m), 'a coefficient must be less than m')
      .refine(({ a, m, x }) => fits(m, a.length, x), TOO_LONG),
    examples: [{ a: [1, 2, 4], m: 5, x: 38n }],
    *cases(random) {
      for (const { x, m, r } of keys(random)) yield { a: digitsOf(random.below(sizeOf(m, r)), m, r), m, x }
      // The largest sums, where each product still fits in 32, 53 or 64 bits and the sum does not.
      for (const m of [2, 46_339, 2 ** 26 - 5, 2 ** 30, MAX_M]) {
        const a = range(12).map((i) => (i === 1 ? 0 : Math.max(1, m - 2)))
        yield {
          a,
          m,
          x: fromDigits(
            range(12).map(() => Math.max(1, m - 4)),
            m,
          ),
        }
      }
    },
    test({ a, m, x }, t) {
      const seen = t.code.hash({ a, m, x })
      const rule = a.length > 1 && seen === dotHash(a.slice(0, -1), m, x) ? 'topDigit' : 'wrongHash'
      t.expect(seen, dotHash(a, m, x), rule, { digits: digitsOf(x, m, a.length) })
    },
  })
  .check({
    id: 'draw',
    title: 'draw gives every vector the same chance',
    points: 3,
    fuel: 400e6,
    fuelPerCall: 3e6,
    falseFailure: 200 * RISK_PER_TEST,
    input: z.object({ m, r }),
    examples: [{ m: 3, r: 2 }],
    cases: () =>
      [
        [2, 1],
        [3, 1],
        [2, 2],
        [5, 1],
        [2, 3],
        [3, 12],
        [257, 5],
        [3 * 2 ** 29 + 1, 1],
        [MAX_M, 3],
      ].map(([m, r]) => ({ m, r })),
    test: expectUniform,
  })
  .check({
    id: 'collisions',
    title: 'collisions counts the vectors of a small family',
    points: 2,
    fuel: 200e6,
    fuelPerCall: 10e6,
    input: pair.refine(({ m, r }) => r <= 12 && sizeOf(m, r) <= LISTABLE, `m^r must be at most ${LISTABLE}`),
    examples: [
      { m: 5, r: 2, x: 7n, y: 11n },
      { m: 4, r: 1, x: 0n, y: 2n },
    ],
    *cases(random) {
      for (const m of [2, 3, 4, 6])
        for (const [x, y] of product(range(m), range(m))) yield { m, r: 1, x: BigInt(x), y: BigInt(y) }
      // Differences of 2 and 3 each share a factor with 6, but not together. And a borrow hides a common factor.
      yield* [
        { m: 6, r: 2, x: 0n, y: 20n },
        { m: 4, r: 2, x: 2n, y: 8n },
        { m: 4, r: 2, x: 1n, y: 5n },
      ]
      for (const [m, r, factor] of [
        [2, 4, 2],
        [3, 2, 1],
        [4, 3, 2],
        [6, 2, 3],
        [8, 2, 4],
      ])
        yield* pairs(random, m, r, factor)
    },
    test: testCollisions,
  })
  .check({
    id: 'collisions-large',
    title: 'collisions counts without listing the vectors',
    points: 1,
    requires: ['collisions'],
    fuel: 100e6,
    fuelPerCall: 3e6,
    input: pair,
    examples: [{ m: 1000, r: 4, x: 0n, y: 250_000_100n }],
    *cases(random) {
      const factor = random.int(2, 30_000)
      const moduli = [
        [MAX_M, 1],
        [MAX_M, MAX_M],
        [2 ** 30, 2 ** 12],
        [factor * random.int(2, 30_000), factor],
      ]
      // Each difference shares a factor with m, and all together share less. Then the square of a large prime.
      for (const gaps of [
        [6, 10, 15],
        [0, 12, 18],
        [77, 0, 0],
        [30, 30, 1001],
      ]) {
        const m = 30_030 * 2 ** 16
        yield { m, r: 3, x: fromDigits(gaps, m), y: 0n }
      }
      yield { m: 46_337 ** 2, r: 2, x: 1n, y: 46_338n }
      for (const [[m, shared], r] of product(moduli, [1, 3, 12])) yield* pairs(random, m, r, shared)
    },
    test: testCollisions,
  })
