import {
  arrayView,
  cell,
  exercise,
  fn,
  nextPrime,
  P61,
  primeInput,
  product,
  range,
  z,
  type HeatMapView,
  type Random,
  type Tester,
} from 'pigeonhole/kit'
import { collidingMembers, residues } from '../affine'

const functions = {
  partners: fn(
    { p: z.int64(), m: z.int64(), r: z.int64() },
    z.int64(),
    'How many s in [0, p-1], other than r, have s = r (mod m).',
  ),
  collisions: fn(
    { p: z.int64(), m: z.int64(), x: z.int64(), y: z.int64() },
    z.bigint(),
    'How many members (a, b) of the family collide x and y.',
  ),
}
const messages = {
  ownPartner: '{call} returned {seen}, but the right answer is {expected}. r is not a partner of itself.',
  countsEqual:
    '{call} returned {seen}, which is p more than the right answer, {expected}. The pairs with r = s belong to a = 0, which is not in the family.',
  gaveBound: '{call} returned {seen}, which is the upper bound from the proof. The exact number is {expected}.',
  slots: 'The slot of each residue, with the partners of r marked',
  pairs: 'The pairs (r, s) that collide',
}
type T = Tester<typeof functions, keyof typeof messages>

const residue = z.bigint().min(0n)
const family = (max: bigint) =>
  z.object({
    p: primeInput(max),
    m: z
      .bigint()
      .min(1n)
      .max(2n * max),
  })
const partnersCase = (max: bigint) =>
  family(max)
    .extend({ r: residue })
    .refine(({ p, r }) => r < p, 'r must be less than p')
const collisionsCase = (max: bigint) =>
  family(max)
    .extend({ x: residue, y: residue })
    .refine(({ p, x, y }) => x < p && y < p && x !== y, 'x and y must differ, and be less than p')
type CollisionsCase = z.output<ReturnType<typeof collisionsCase>>

const mostPartners = (p: bigint, m: bigint): bigint => (p - 1n) / m

function testPartners({ p, m, r }: { p: bigint; m: bigint; r: bigint }, t: T): void {
  const [seen, expected] = [t.code.partners({ p, m, r }), r / m + (p - 1n - r) / m]
  const drawn = (s: bigint) => cell(s % m, s === r ? 'active' : s % m === r % m && 'good')
  const views = () => (p > 17n ? [] : [arrayView(t.say('slots'), residues(p).map(drawn))])
  const key = seen === mostPartners(p, m) ? 'gaveBound' : seen === expected + 1n ? 'ownPartner' : undefined
  t.expect(seen, expected, key, {}, { views })
}

function collidingPairs(t: T, p: bigint, m: bigint): HeatMapView {
  const ticks = residues(p).map(String)
  const mark = (r: bigint, s: bigint) =>
    r !== s && r % m === s % m ? { value: 1, text: '1' } : { value: 0, text: r === s ? '–' : '0' }
  return {
    kind: 'heatmap',
    title: t.say('pairs'),
    x: { label: 's', ticks },
    y: { label: 'r', ticks },
    cells: residues(p).map((r) => residues(p).map((s) => mark(r, s))),
  }
}

function testCollisions({ p, m, x, y }: CollisionsCase, t: T): void {
  const [seen, expected] = [t.code.collisions({ p, m, x, y }), collidingMembers(p, m, x, y)]
  const bounds = [p * mostPartners(p, m), (p * (p - 1n)) / m]
  const key = seen === expected + p ? 'countsEqual' : bounds.includes(seen) ? 'gaveBound' : undefined
  t.expect(seen, expected, key, {}, { views: () => (p > 13n ? [] : [collidingPairs(t, p, m)]) })
}

function withKeys(random: Random, [p, m]: [bigint, bigint]): CollisionsCase {
  const x = random.below(p)
  return { p, m, x, y: (x + random.bigint(1n, p - 1n)) % p }
}

function* smallFamilies(random: Random): Generator<[bigint, bigint]> {
  for (const p of [2n, 3n, 5n, 7n, 11n]) for (const m of residues(p + 2n)) yield [p, m + 1n]
  for (const p of [13n, 17n, 23n, 31n]) yield [p, random.bigint(2n, p / 2n)]
}

/** The square root makes a loop over the slots and a loop within one slot both too long. */
function* largeFamilies(random: Random): Generator<[bigint, bigint]> {
  for (const p of [2n ** 31n - 1n, nextPrime(random.bigint(2n ** 53n, 2n ** 60n)), P61]) {
    const root = 1n << BigInt(p.toString(2).length >> 1)
    const sizes = [1n, 2n, random.bigint(3n, 1000n), random.bigint(root, 2n * root), random.bigint(p / 9n, p / 2n)]
    for (const m of [...sizes, (p - 1n) / 2n, p - 1n, p, p + 1n]) yield [p, m]
  }
  // Counts that just outgrow 32 and 53 bits, and sizes that a word cuts short.
  for (const p of [131_071n, nextPrime(2n ** 28n), nextPrime(2n ** 33n)]) yield [p, 3n]
  for (const m of [2n ** 32n, 2n ** 53n + 1n, 2n * P61]) yield [P61, m]
}

export default exercise({ title: 'Counting the collisions', difficulty: 'medium', functions, messages })
  .check({
    id: 'partners',
    title: 'partners is right for small primes',
    points: 2,
    fuel: 100e6,
    fuelPerCall: 2e6,
    input: partnersCase(31n),
    examples: [0n, 4n].map((r) => ({ p: 7n, m: 3n, r })),
    *cases(random) {
      for (const [p, m] of smallFamilies(random)) {
        for (const r of p < 7n ? residues(p) : [0n, p % m, random.below(p), p - 1n]) if (r < p) yield { p, m, r }
      }
    },
    test: testPartners,
  })
  .check({
    id: 'collisions',
    title: 'collisions is right for small primes',
    points: 3,
    fuel: 400e6,
    fuelPerCall: ({ p }) => 2e6 + 10_000 * Number(p * p),
    input: collisionsCase(31n),
    examples: [{ p: 7n, m: 3n, x: 1n, y: 6n }],
    *cases(random) {
      for (const sizes of smallFamilies(random)) yield withKeys(random, sizes)
      // The count is the same for all keys: 0 on either side, and keys that agree modulo m.
      for (const [x, y] of [
        [0n, 3n],
        [6n, 0n],
        [5n, 2n],
      ])
        yield { p: 7n, m: 3n, x, y }
    },
    test: testCollisions,
  })
  .check({
    id: 'partners-large',
    title: 'partners is exact and fast for large primes',
    points: 1,
    requires: ['partners'],
    fuel: 300e6,
    fuelPerCall: 2e6,
    input: partnersCase(P61),
    examples: [{ p: P61, m: 1000n, r: 951n }],
    *cases(random) {
      for (const [[p, m], step] of product([...largeFamilies(random)], range(3))) {
        // The last residue with the most partners, the first with fewer, and one of either kind.
        yield { p, m, r: [p - 1n, (p % m) % p, m % 2n ? 0n : random.below(p)][step] }
      }
    },
    test: testPartners,
  })
  .check({
    id: 'collisions-large',
    title: 'collisions is exact and fast for large primes',
    points: 4,
    requires: ['collisions'],
    fuel: 300e6,
    fuelPerCall: 2e6,
    input: collisionsCase(P61),
    examples: [{ p: P61, m: 1000n, x: 0n, y: 1n }],
    *cases(random) {
      for (const sizes of largeFamilies(random)) yield withKeys(random, sizes)
      yield { p: P61, m: 10n, x: P61 - 1n, y: 0n }
    },
    test: testCollisions,
  })
