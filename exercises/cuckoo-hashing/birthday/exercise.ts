import { exercise, fn, fraction, range, z, type PlotView, type Tester } from 'pigeonhole/kit'
import { aroundTheStep, collisionChance, crossing, exactNoCollision, isAskable, NEAR_TIES } from './chances'

const functions = {
  noCollision: fn(
    { m: z.int(), k: z.int() },
    fraction,
    'The exact chance that k keys fall into k different ones of m slots.',
  ),
  threshold: fn({ m: z.int() }, z.int(), 'The least k for which k keys collide with chance at least 1/2.'),
}
const messages = {
  wrongChance: '{call} returned {seen}, but the chance of no collision is {expected}.',
  tooFew:
    '{call} returned {seen}, but that many keys collide with chance {chance}, which is below 1/2. The threshold is {expected}.',
  tooMany: '{call} returned {seen}, but {expected} keys already collide with chance {chance}, which is at least 1/2.',
  curve: 'The chance of a collision among {m} slots',
  keys: 'keys',
  chance: 'chance',
}

const tableSize = z.object({
  m: z
    .int()
    .min(1)
    .max(2 ** 32)
    .refine((m) => m < 1 || m > 2 ** 32 || isAskable(m), 'a chance lies within 1e-9 of 1/2 for this m'),
})
/** Room for a bisection that sums its logarithms anew at every probe. */
const thresholdFuel = ({ m }: { m: number }): number => 1e6 + 6000 * Math.sqrt(m)

function testThreshold({ m }: { m: number }, t: Tester<typeof functions, keyof typeof messages>): void {
  const [seen, expected] = [t.code.threshold({ m }), crossing(m).k]
  if (seen === expected) return
  const nearby = range(Math.max(0, expected - 6), expected + 4)
  const curve = (): PlotView => ({
    kind: 'plot',
    title: t.say('curve', { m }),
    x: { label: t.say('keys') },
    y: { label: t.say('chance') },
    series: [
      { label: t.say('chance'), points: nearby.map((k) => [k, Number(collisionChance(m, k).toFixed(10))]) },
      { label: '1/2', points: nearby.map((k) => [k, 0.5]), limit: true },
    ],
  })
  const chance = Number(collisionChance(m, Math.min(seen, expected)).toFixed(10))
  t.expect(seen, expected, seen < expected ? 'tooFew' : 'tooMany', { chance }, { views: () => [curve()] })
}

export default exercise({ title: 'The birthday paradox', difficulty: 'easy', functions, messages })
  .check({
    id: 'no-collision',
    title: 'The chance of no collision is exact',
    points: 4,
    fuel: 250e6,
    fuelPerCall: 60e6,
    input: z
      .object({ m: z.int().min(1).max(1000), k: z.int().min(0) })
      .refine(({ m, k }) => k <= m + 2, 'k must be at most m + 2'),
    examples: [{ m: 6, k: 3 }],
    *cases(random) {
      for (const m of range(1, 9)) for (const k of range(m + 3)) yield { m, k }
      for (const m of [random.int(20, 30), random.int(50, 64)])
        for (const k of [m >> 1, m, m + 1, m + 2]) yield { m, k }
      for (const i of range(12)) yield { m: random.int(100, 1000), k: random.int(2, 5 + 3 * i) }
      yield* [
        { m: 365, k: 23 },
        { m: 1000, k: 0 },
        { m: 1000, k: 1 },
        { m: 1000, k: 110 },
      ]
      // No longer than this: a recursive gcd goes 0.6 levels deep for each bit, and has to fit on the stack.
      // At 760 the chance is too small for a double, which takes it for 0.
      yield* [
        { m: 997, k: random.int(260, 400) },
        { m: 760, k: 760 },
        { m: 1000, k: 1001 },
        { m: 1000, k: 1002 },
      ]
    },
    test({ m, k }, t) {
      const compare = (): void => t.expect(t.code.noCollision({ m, k }), exactNoCollision(m, k), 'wrongChance')
      // Reducing at every step is right, but for a long product it takes seconds. Such code is let off these cases.
      if (k > 110) t.finishesWithin(12e6, compare)
      else compare()
    },
  })
  .check({
    id: 'threshold',
    title: 'The threshold is the least k that is enough',
    points: 3,
    fuel: 150e6,
    fuelPerCall: thresholdFuel,
    input: tableSize,
    examples: [{ m: 6 }, { m: 365 }],
    *cases(random) {
      for (const m of range(1, 25)) yield { m }
      for (const k of range(7, 60)) for (const m of aroundTheStep(k)) yield { m }
      for (const i of range(12)) yield { m: random.int(25, 500 * (i + 1)) }
    },
    test: testThreshold,
  })
  .check({
    id: 'threshold-large',
    title: 'The threshold is right and quick up to 2^32 slots',
    points: 3,
    requires: ['threshold'],
    fuel: 900e6,
    fuelPerCall: thresholdFuel,
    input: tableSize,
    examples: [{ m: 1_000_000 }],
    *cases(random) {
      const steps = [
        ...range(8).map((i) => random.int(60, 100 + 60 * i)),
        random.int(2000, 3000),
        random.int(5000, 7000),
      ]
      for (const m of [...steps.flatMap(aroundTheStep), ...NEAR_TIES, 2 ** 32]) yield { m }
    },
    test: testThreshold,
  })
