import {
  affineHash,
  exercise,
  expectFairDraw,
  fn,
  Fraction,
  LONGEST_BAD_LUCK,
  NEGLIGIBLE_CHANCE,
  nextPrime,
  Odds,
  P61,
  primeInput,
  product,
  range,
  RISK_PER_TEST,
  Rng,
  z,
  type HeatMapView,
} from 'pigeonhole/kit'
import { heatMap, isOutside, type Drawn } from './distribution'

const hashCase = z
  .object({
    a: z.bigint().min(1n),
    b: z.bigint().min(0n),
    p: primeInput(),
    m: z
      .int()
      .min(1)
      .max(2 ** 31),
    x: z.bigint().min(0n),
  })
  .refine(({ a, b, p, x }) => a < p && b < p && x < p, 'a, b and x must be less than p')
const rightHash = ({ a, b, p, m, x }: z.output<typeof hashCase>): number => affineHash({ a, b, p, size: m }, x)
/** For draws too wide to walk. The usual biases stand out most at p = 3. */
const SAMPLES = new Map([
  [2n, 200],
  [3n, 1600],
  [5n, 600],
])
const NEGLIGIBLE = Fraction.of(1, Math.round(1 / NEGLIGIBLE_CHANCE))
const below = (n: number): bigint[] => range(n).map(BigInt)

export default exercise({
  title: 'A universal family',
  difficulty: 'easy',
  functions: {
    hash: fn(
      { a: z.int64(), b: z.int64(), p: z.int64(), m: z.int(), x: z.int64() },
      z.int(),
      '((a*x + b) mod p) mod m',
    ),
    draw: fn({ p: z.int64(), rng: Rng }, z.tuple([z.int64(), z.int64()]), '[a, b], uniform on [1, p-1] x [0, p-1].'),
  },
  messages: {
    inexact:
      '{call} returned {seen}, but the right answer is {expected}. With numbers this large, every step has to be exact.',
    zeroA:
      '{call} gives a = 0 with chance {chance}. That function sends all keys to one slot, which raises the collision chance of every pair.',
    outside:
      '{call} leaves the family with chance {chance}: a must lie in [1, p − 1] and b in [0, p − 1]. A value such as b = p acts like b = 0, which then counts twice.',
    unevenPair: '{call} gives (a, b) = ({a}, {b}) with chance {chance}, but every pair must have chance {fair}.',
    unevenValue: '{call} gives {name} = {value} with chance {chance}, but it must have chance {fair}.',
    drawnOutside: '{call} returned (a, b) = ({a}, {b}), but a must lie in [1, p − 1] and b in [0, p − 1].',
    distribution: 'The chance of each (a, b)',
  },
})
  .check({
    id: 'hash',
    title: 'hash follows the formula',
    points: 2,
    fuel: 60e6,
    fuelPerCall: 1e6,
    input: hashCase,
    examples: [{ a: 3n, b: 4n, p: 17n, m: 6, x: 8n }],
    *cases(random) {
      for (const p of [2, 3]) {
        for (const [m, a, b, x] of product([1, 2, 3, 4], below(p).slice(1), below(p), below(p)))
          yield { a, b, p: BigInt(p), m, x }
      }
      for (const p of [5n, 7n, 17n, 101n, 257n, 10_007n, nextPrime(random.bigint(20n, 5000n))]) {
        for (const i of range(10)) {
          yield {
            a: random.bigint(1n, p - 1n),
            b: random.below(p),
            p,
            m: random.int(2, 4 + 3 * i * i),
            x: random.below(p),
          }
        }
      }
    },
    test: (input, t) => t.expect(t.code.hash(input), rightHash(input)),
  })
  .check({
    id: 'hash-large',
    title: 'hash is exact for large primes',
    points: 3,
    requires: ['hash'],
    fuel: 60e6,
    fuelPerCall: 1e6,
    input: hashCase,
    examples: [{ a: 1n, b: 0n, p: P61, m: 1024, x: 2n ** 53n + 1n }],
    *cases(random) {
      // Just past the primes for which a*x fits in 32 bits, in a double and in 64 bits.
      for (const p of [65_537n, 94_906_297n, 1_000_000_007n, 2n ** 32n + 15n]) {
        for (const i of below(4)) yield { a: p - 2n, b: i, p, m: 1000 + Number(i), x: p - 1n - i }
      }
      for (const p of [2n ** 31n - 1n, 2n ** 32n + 15n, nextPrime(random.bigint(2n ** 53n, 2n ** 60n)), P61]) {
        for (const [a, b, x] of product([1n, p - 1n], [0n, 1n, p - 1n], [0n, 1n, p - 1n])) yield { a, b, p, m: 1000, x }
        for (const i of range(16)) {
          const m = [2 ** 31, 2 ** 31 - 1, random.int(1, 2 ** 31), random.int(1, 1000)][i % 4]
          yield { a: random.bigint(1n, p - 1n), b: random.below(p), p, m, x: random.below(p) }
        }
      }
    },
    test: (input, t) => t.expect(t.code.hash(input), rightHash(input), 'inexact'),
  })
  .check({
    id: 'draw',
    title: 'draw gives every pair the same chance',
    points: 3,
    fixedLuck: true,
    fuel: 600e6,
    fuelPerCall: 3e6,
    falseFailure: 1000 * RISK_PER_TEST,
    input: z.object({ p: primeInput(13n) }),
    examples: [{ p: 3n }],
    cases: () => [2n, 5n, 7n].map((p) => ({ p })),
    test({ p }, t) {
      const draw = (rng: Rng): Drawn => t.code.draw({ p, rng })
      const odds = new Odds(t, draw, { maxRuns: 300, samples: SAMPLES.get(p) ?? 0, streak: LONGEST_BAD_LUCK })
      const views = (blamed?: (drawn: Drawn) => boolean): HeatMapView[] => [
        heatMap(t.say('distribution'), odds, p, blamed),
      ]
      const zero = odds.above(([a]) => a === 0n, NEGLIGIBLE)
      if (zero) t.fail('zeroA', { chance: zero }, { expected: '0', seen: zero, views })
      const outside = odds.above((drawn) => isOutside(drawn, p), NEGLIGIBLE)
      if (outside) t.fail('outside', { chance: outside }, { expected: '0', seen: outside, views })

      const expectFair = (
        key: 'unevenPair' | 'unevenValue',
        values: object,
        event: (drawn: Drawn) => boolean,
        ways: bigint,
      ): void => {
        const fair = Fraction.of(1n, ways)
        const chance = odds.differs(event, fair)
        if (chance)
          t.fail(key, { ...values, chance, fair }, { expected: fair, seen: chance, views: () => views(event) })
      }
      const [as, bs] = [below(Number(p)).slice(1), below(Number(p))]
      for (const [a, b] of product(as, bs))
        expectFair('unevenPair', { a, b }, (d) => d[0] === a && d[1] === b, p * (p - 1n))
      // Where the draw has to be sampled, a whole row or column shows a bias that its single cells are too rare to.
      for (const value of as) expectFair('unevenValue', { name: 'a', value }, ([a]) => a === value, p - 1n)
      for (const value of bs) expectFair('unevenValue', { name: 'b', value }, ([, b]) => b === value, p)
    },
  })
  .check({
    id: 'draw-large',
    title: 'draw reaches the whole family of a large prime',
    points: 2,
    requires: ['draw'],
    fixedLuck: true,
    fuel: 600e6,
    fuelPerCall: 3e6,
    falseFailure: 100 * RISK_PER_TEST,
    input: z.object({ p: primeInput() }),
    examples: [{ p: P61 }],
    // Spare bits that are reduced away show most just below a power of two, and whole words near 3·2^k.
    cases: (random) =>
      [
        8191n,
        11n,
        257n,
        65_537n,
        3n * 2n ** 30n + 1n,
        2n ** 32n + 15n,
        nextPrime(3n * 2n ** 55n + random.below(2n ** 50n)),
        nextPrime(3n * 2n ** 59n + random.below(2n ** 50n)),
      ].map((p) => ({ p })),
    test({ p }, t) {
      const draw = (rng: Rng): Drawn => {
        const [a, b] = t.code.draw({ p, rng })
        return isOutside([a, b], p) ? t.fail('drawnOutside', { a, b }) : [a, b]
      }
      const values = [
        { name: 'a', low: 1n, size: p - 1n },
        { name: 'b', low: 0n, size: p },
      ]
      // Below 2^58 a reduced draw of 64 bits is so nearly fair that the samples need to allow for next to nothing.
      expectFairDraw(t, { values, draw, samples: p === P61 ? 160 : p > 2n ** 53n && p < 2n ** 58n ? 300 : 0 })
    },
  })
