import {
  adversarialKeySets,
  cell,
  distinctKeys,
  exercise,
  expectGrowth,
  keysInput,
  modInverse,
  nextPrime,
  P61,
  primeInput,
  product,
  range,
  z,
  type Random,
  type View,
} from 'pigeonhole/kit'
import { allKeySets, bucketsOf, bucketsView, collisionsByMultiplier, collisionsIn, hash, keysFit } from '../family'
import { functions, messages, type T } from './contract'

const LARGE = 2000
const hashing = z
  .object({ keys: keysInput(LARGE), c: z.bigint().min(1n), p: primeInput(), m: z.int().min(1).max(LARGE) })
  .refine((input) => keysFit(input) && input.c < input.p, 'c and the keys must be less than p')
type Hashing = z.output<typeof hashing>

const example = { keys: [0n, 1n, 4n, 6n, 9n], c: 3n, p: 11n, m: 4 }
const sorted = (keys: bigint[]): bigint[] => keys.toSorted((x, y) => Number(x - y))

function* hashings(random: Random): Generator<Hashing> {
  for (const [keys, c, m] of product(allKeySets(3), [1n, 2n], [1, 2, 4])) yield { keys, c, p: 3n, m }
  // Key 0 last and in the middle of a shared bucket, and far more buckets than keys.
  for (const keys of [
    [4n, 2n, 0n],
    [2n, 0n, 4n, 1n],
  ])
    yield { keys, c: 1n, p: 5n, m: 2 }
  yield { keys: [1999n, 3999n, 1n], c: 1n, p: 4001n, m: LARGE }
  for (const i of range(20)) {
    const p = i === 0 ? 2n : nextPrime(BigInt(random.int(2 * i, 10 * i)))
    yield { keys: distinctKeys(random, 1 + i, p), c: random.bigint(1n, p - 1n), p, m: random.int(2, 12) }
  }
  // Products just past 32 and 53 bits.
  for (const p of [65_537n, nextPrime(2n ** 27n), nextPrime(2n ** 32n)]) {
    yield { keys: range(1, 9).map((i) => p - BigInt(i * i)), c: p - 2n, p, m: 7 }
  }
  for (const p of [2n ** 31n - 1n, nextPrime(random.bigint(2n ** 54n, 2n ** 60n)), P61]) {
    const m = random.int(3, 16)
    for (const [i, keys] of adversarialKeySets(random, 10, { universe: p, m }).entries()) {
      yield { keys, c: i === 0 ? p - 1n : random.bigint(1n, p - 1n), p, m }
    }
  }
}

function expectBuckets(input: Hashing, t: T): void {
  const right = bucketsOf(input.keys, input.c, input.p, input.m)
  const seen = t.code.buckets(input)
  t.expect(seen.length, input.m, 'bucketCount')
  for (const [index, bucket] of right.entries()) {
    if (bucket.length === seen[index].length && bucket.every((key, i) => key === seen[index][i])) continue
    const isBad = (key: bigint): boolean => bucket.includes(key) !== seen[index].includes(key)
    const views = (): View[] => [bucketsView(t.say('rightBuckets'), right, isBad)]
    t.expect(sorted(seen[index]), sorted(bucket), 'wrongBucket', { index }, { views })
  }
}

function expectCount(input: Hashing, t: T): void {
  const { keys, c, p, m } = input
  const right = bucketsOf(keys, c, p, m)
  const [seen, expected] = [t.code.collisions(input), collisionsIn(right)]
  const mistake = 2 * seen === expected ? 'unordered' : seen === expected + keys.length ? 'selfPairs' : 'wrongCount'
  const views = (): View[] => [bucketsView(t.say('rightBuckets'), right, (key) => right[hash(c, p, m, key)].length > 1)]
  t.expect(seen, expected, mistake, {}, { views })
}

export default exercise({ title: 'Counting collisions', difficulty: 'easy', functions, messages })
  .check({
    id: 'buckets',
    title: 'buckets puts each key where it hashes',
    points: 2,
    fuel: 100e6,
    fuelPerCall: ({ keys, m }) => 1e6 + 20_000 * (keys.length + m),
    input: hashing,
    examples: [example],
    cases: hashings,
    test: expectBuckets,
  })
  .check({
    id: 'count',
    title: 'collisions counts the ordered pairs',
    points: 3,
    fuel: 100e6,
    fuelPerCall: ({ keys, m }) => 1e6 + 100_000 * (keys.length + m),
    input: hashing,
    examples: [example],
    cases: hashings,
    test: expectCount,
  })
  .check({
    id: 'growth',
    title: 'buckets and collisions take near-linear time',
    points: 2,
    requires: ['buckets', 'count'],
    fuel: 400e6,
    fuelPerCall: 100e6,
    input: z.object({ of: z.enum(['buckets', 'collisions']), oneBucket: z.boolean() }),
    cases: () =>
      product(['collisions', 'buckets'] as const, [false, true]).map(([of, oneBucket]) => ({ of, oneBucket })),
    test({ of, oneBucket }, t) {
      const c = t.random.bigint(1n, P61 - 1n)
      const inverse = modInverse(c, P61)
      const run = (n: number): void => {
        const keys = oneBucket ? range(n).map((i) => (inverse * BigInt(i * n)) % P61) : distinctKeys(t.random, n)
        const expectRight = of === 'buckets' ? expectBuckets : expectCount
        expectRight({ keys, c, p: P61, m: n }, t)
      }
      // Eight times the keys: linear work takes 8 times the fuel, sorting up to 11, quadratic work up to 64.
      expectGrowth(t, { small: LARGE / 8, large: LARGE, ratio: 18, run })
    },
  })
  .check({
    id: 'best',
    title: 'bestMultiplier finds the fewest collisions',
    points: 3,
    fuel: 500e6,
    fuelPerCall: ({ keys, p, m }) => 1e6 + 4000 * Number(p) * (keys.length ** 2 + 4 * m),
    input: z
      .object({ keys: keysInput(12), p: primeInput(101n), m: z.int().min(1).max(24) })
      .refine(keysFit, 'the keys must be less than p'),
    examples: [{ keys: example.keys, p: 11n, m: 4 }],
    *cases(random) {
      for (const p of [2, 3, 5]) for (const [keys, m] of product(allKeySets(p), [2, 3])) yield { keys, p: BigInt(p), m }
      // No multiplier has Col <= n(n-1)/m on these.
      yield { keys: [1n, 3n, 4n, 5n, 9n], p: 11n, m: 2 }
      yield { keys: [1n, 2n, 3n, 7n, 11n, 14n], p: 19n, m: 12 }
      yield { keys: range(12).map(BigInt), p: 13n, m: 1 }
      // The first multiplier that meets that bound is not the best.
      yield { keys: [0n, 1n, 2n, 4n], p: 7n, m: 2 }
      // The only best multiplier is the first, the last, or one of the two in the middle.
      yield { keys: [2n, 3n, 1n, 0n, 10n], p: 13n, m: 6 }
      yield { keys: [0n, 9n, 2n, 5n, 1n], p: 13n, m: 5 }
      yield { keys: [12n, 7n, 5n, 1n, 0n], p: 13n, m: 5 }
      yield { keys: [0n, 6n, 12n, 5n, 1n], p: 13n, m: 5 }
      yield { keys: [37n, 41n, 4n, 70n, 30n, 69n, 90n, 32n, 6n, 27n, 64n, 0n], p: 101n, m: 18 }
      for (const p of [7n, 17n, 23n, 43n]) {
        yield { keys: distinctKeys(random, p < 20n ? 6 : 9, p, [0n]), p, m: random.int(4, 9) }
      }
    },
    test({ keys, p, m }, t) {
      const c = t.code.bestMultiplier({ keys, p, m })
      if (c < 1n || c >= p) t.fail('outside', { c })
      const counts = collisionsByMultiplier(keys, p, m)
      const least = Math.min(...counts)
      const views = (): View[] => {
        const cells = counts.map((count, i) => cell(count, count === least ? 'good' : BigInt(i + 1) === c && 'bad'))
        return [
          { kind: 'table', title: t.say('byMultiplier'), columns: range(1, Number(p)).map(String), rows: [{ cells }] },
        ]
      }
      t.expect(counts[Number(c) - 1], least, 'notBest', { c, best: counts.indexOf(least) + 1 }, { views })
    },
  })
