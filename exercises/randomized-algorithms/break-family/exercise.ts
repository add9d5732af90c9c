import { exercise, fn, nextPrime, P61, primeInput, product, range, z, type Tester } from 'pigeonhole/kit'
import { affine, leastFactor, multiples, noOffset, type Family } from './families'

const big = z.bigint()
const keys = z.tuple([big, big])
const functions = {
  breakMultiples: fn({ m: z.int64(), low: big, high: big }, keys, 'Two keys in [low, high] that break c*x mod m.'),
  breakSmallPrime: fn(
    { p: big, m: big, low: big, high: big },
    keys,
    'Two keys in [low, high] that break ((a*x + b) mod p) mod m.',
  ),
  breakComposite: fn({ q: big, m: big }, keys, 'Two keys in [0, q-1] that break ((a*x + b) mod q) mod m.'),
  breakNoOffset: fn(
    { p: z.int64(), m: z.int64() },
    z.tuple([z.int64(), z.int64()]),
    'Two keys in [0, p-1] that break (a*x mod p) mod m.',
  ),
}
const messages = {
  equalKeys: '{call} returned the key {x} twice. Universality speaks only of different keys.',
  outside: '{call} returned the key {key}, which is outside the universe [{low}, {high}].',
  tooRare:
    '{call} returned {x} and {y}, which collide under {count} of the {members} members. That is not more than 1/{m} of them: it takes {needed}.',
  notTwice:
    '{call} returned {x} and {y}, which collide under {count} of the {members} members. This check asks for at least 2⌊p/(m + 1)⌋ = {needed}.',
  collisions: 'Which members collide your keys',
}
type T = Tester<typeof functions, keyof typeof messages>

function expectBroken(t: T, family: Family, [x, y]: [bigint, bigint], target?: bigint): void {
  const { m, low, high, members } = family
  if (x === y) t.fail('equalKeys', { x })
  for (const key of [x, y]) if (key < low || key > high) t.fail('outside', { key, low, high })
  const [count, needed] = [family.colliding(x, y), target ?? members / m + 1n]
  if (count >= needed) return
  const detail = { expected: `≥ ${needed}`, seen: count, views: () => family.draw(t.say('collisions'), x, y) }
  t.fail(target ? 'notTwice' : 'tooRare', { x, y, count, members, m, needed }, detail)
}

const key = big.min(0n).max(2n ** 64n)
const slots = big.min(2n)
const noOffsetCase = (max: bigint) =>
  z.object({ p: primeInput(max), m: slots }).refine(({ p, m }) => p >= 2n * m + 2n, 'p must be at least 2m + 2')

export default exercise({ title: 'Break a flawed family', difficulty: 'hard', functions, messages })
  .check({
    id: 'multiples',
    title: 'Two keys break cx mod m',
    points: 2,
    fuel: 700e6,
    fuelPerCall: ({ m }) => 2e6 + 50_000 * Number(m),
    input: z
      .object({ m: slots.max(1000n), low: key, high: key })
      .refine(({ m, low, high }) => leastFactor(m, high - low), 'high − low must be at least some prime factor of m'),
    examples: [{ m: 6n, low: 10n, high: 13n }],
    *cases(random) {
      for (const m of [...range(2, 17), 25, 35, 49, 97, 899, 961, 997, 1000, random.int(50, 999)].map(BigInt)) {
        const factor = leastFactor(m, m) ?? m
        for (const low of [0n, random.bigint(1n, 99n), 2n ** 64n - factor]) yield { m, low, high: low + factor }
        // Universes that end just short of a whole period, or of a larger divisor, and just at it.
        for (const width of new Set([m - 1n, m, m / factor - 1n])) {
          if (width > factor) yield { m, low: m + 1n, high: m + 1n + width }
        }
        yield { m, low: 1n, high: 2n ** 64n }
      }
    },
    test: (input, t) => expectBroken(t, multiples(input.m, input.low, input.high), t.code.breakMultiples(input)),
  })
  .check({
    id: 'small-prime',
    title: 'Two keys break a prime that is below the keys',
    points: 1,
    fuel: 100e6,
    fuelPerCall: 2e6,
    input: z
      .object({ p: primeInput(), m: slots, low: key, high: key })
      .refine(({ p, m, low, high }) => m <= p && high - low >= p, 'm ≤ p ≤ high − low must hold'),
    examples: [{ p: 5n, m: 3n, low: 1n, high: 9n }],
    *cases(random) {
      const primes = [2n, 3n, 7n, 101n, nextPrime(random.bigint(2n ** 53n, 2n ** 60n)), P61]
      for (const [p, low] of product(primes, [0n, random.bigint(1n, 99n), random.bigint(2n ** 60n, 2n ** 62n)])) {
        for (const high of [low + p, low + 2n * p + 1n]) yield { p, m: random.bigint(2n, p), low, high }
      }
      for (const [p, m] of [
        [7n, 2n],
        [7n, 7n],
        [P61, 2n],
        [P61, P61],
      ]) {
        for (const high of [2n * p, 2n ** 64n]) yield { p, m, low: high - p, high }
      }
    },
    test: (input, t) => expectBroken(t, affine(input.p, input.m, input.low, input.high), t.code.breakSmallPrime(input)),
  })
  .check({
    id: 'composite',
    title: 'Two keys break a composite modulus',
    points: 3,
    fuel: 400e6,
    fuelPerCall: 10e6,
    input: z
      .object({ q: big.min(4n).max(2n ** 64n), m: slots })
      .refine(({ q, m }) => m <= q && leastFactor(q, m > 2000n ? 1000n : m / 2n), {
        error: 'm ≤ q must hold, and q needs a prime factor that is at most 1000 and at most m/2',
      }),
    examples: [{ q: 15n, m: 7n }],
    *cases(random) {
      for (const q of [4n, 6n, 8n, 9n, 10n, 14n, 15n, 21n, 25n, 35n, 49n]) {
        const least = 2n * (leastFactor(q, q) ?? q)
        for (const m of new Set([least, least + 1n, q - 1n, q])) if (least <= m && m <= q) yield { q, m }
      }
      for (const factor of [2n, 3n, 7n, nextPrime(random.bigint(10n, 900n)), 997n]) {
        for (const rest of [factor ** 2n, 1009n, nextPrime(random.bigint(2n ** 53n, 2n ** 54n - 1000n))]) {
          yield { q: factor * rest, m: 2n * factor + 1n }
        }
      }
      for (const m of [4n, 1001n, 2n ** 64n]) yield { q: 2n ** 64n, m }
      for (const q of [997n ** 2n, 997n * 1009n]) yield* [1994n, q].map((m) => ({ q, m }))
      yield { q: 2n ** 64n - 1n, m: 6n }
    },
    test: ({ q, m }, t) => expectBroken(t, affine(q, m, 0n, q - 1n), t.code.breakComposite({ q, m })),
  })
  .check({
    id: 'no-offset',
    title: 'Two keys break the family without b',
    points: 2,
    fuel: 1500e6,
    fuelPerCall: ({ p }) => 2e6 + 3000 * Number(p ** 3n),
    input: noOffsetCase(31n),
    examples: [{ p: 11n, m: 4n }],
    *cases(random) {
      for (const p of [7, 11, 13, 17]) for (const m of range(2, (p - 1) / 2)) yield { p: BigInt(p), m: BigInt(m) }
      for (const p of [19n, 23n, 31n]) yield { p, m: random.bigint(2n, p / 2n - 1n) }
    },
    test: ({ p, m }, t) => expectBroken(t, noOffset(p, m), t.code.breakNoOffset({ p, m })),
  })
  .check({
    id: 'no-offset-twice',
    title: 'Without b, two keys collide almost twice too often',
    points: 2,
    requires: ['no-offset'],
    fuel: 600e6,
    fuelPerCall: 50e6,
    input: noOffsetCase(50_000n),
    examples: [{ p: 23n, m: 4n }],
    *cases(random) {
      for (const m of [2n, 3n, 5n, 6n, 13n]) yield { p: 29n, m }
      // The fewest and the most slots, and m + 1 dividing p - 1 or p + 1.
      for (const [p, m] of [
        [7n, 2n],
        [37n, 2n],
        [37n, 17n],
        [101n, 9n],
        [101n, 16n],
        [1009n, 503n],
      ])
        yield { p, m }
      for (const size of [100n, 1000n, 24_000n]) {
        const p = nextPrime(random.bigint(size, 2n * size))
        for (const m of [random.bigint(2n, 9n), random.bigint(size / 20n, size / 10n)]) yield { p, m }
      }
    },
    test: ({ p, m }, t) => expectBroken(t, noOffset(p, m), t.code.breakNoOffset({ p, m }), 2n * (p / (m + 1n))),
  })
