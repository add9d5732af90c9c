import { exercise, fn, Fraction, fraction, product, range, z } from 'pigeonhole/kit'
import type { PlotView, Random, Tester } from 'pigeonhole/kit'
import { POWER_OF_TWO, suitsScheme } from '../probing'
import { boundsOf, hitCost, missCost, sequenceCount } from './costs'

const scheme = z.enum(['linear', 'quadratic', 'double', 'uniform'])
const table = { m: z.int(), n: z.int() }
const functions = {
  miss: fn(table, fraction, 'The exact mean number of probes for an absent key.'),
  hit: fn(table, fraction, 'The exact mean number of probes for a random one of the n keys.'),
  bounds: fn(table, z.object({ miss: z.number(), hit: z.number() }), 'The two upper bounds, from the load alone.'),
  sequences: fn({ scheme, m: z.int() }, z.bigint(), 'How many different probe sequences the scheme has.'),
}
const messages = {
  wrongMean: '{call} returned {seen}, but the mean number of probes is {expected}.',
  onlyBound: '{call} returned {seen}, which is the upper bound. The exact mean is smaller: {expected}.',
  offByOne:
    '{call} returned {seen}, but the mean is {expected}: one probe too few. Count each slot that is looked at, the last one included.',
  oneTooMany:
    '{call} returned {seen}, but the mean is {expected}: one probe too many. Count each slot once, and nothing after the search stops.',
  wrongBound: '{call} gives {seen} as “{name}”, but that bound is {expected}.',
  wrongCount: '{call} returned {seen}, but the scheme has {expected} different sequences.',
  everyStep: '{call} returned {seen}, but only steps coprime to m visit every slot. That leaves {expected} sequences.',
  curve: 'Mean probes in a table of {m} slots',
  probes: 'probes',
  exact: 'exact',
  bound: 'bound',
  yours: 'your answer',
}
type T = Tester<typeof functions, keyof typeof messages>
type Load = { m: number; n: number }

/** With more, a sum of fractions that are never reduced outgrows any fuel. */
const MAX_HIT_KEYS = 30

const m = z.int().min(1).max(100)
const load = (least: number): z.ZodType<Load> =>
  z.object({ m, n: z.int().min(least) }).refine(({ m, n }) => n <= m, 'n must be at most m')
const isClose = (seen: number, expected: number): boolean => Math.abs(seen - expected) <= 1e-9 * expected
/** Room for n² operations on fractions, each of them reduced. */
const fuelPerCall = ({ n }: Load): number => 3e6 + 40_000 * n * n

function* loads(random: Random, least: number): Generator<Load> {
  for (const m of range(1, 7)) for (const n of range(least, m + 1)) yield { m, n }
  for (const n of range(least, 11)) yield { m: random.int(11, 100), n }
  yield* [
    { m: 100, n: least },
    { m: 100, n: 14 },
    { m: 16, n: 15 },
    { m: random.int(97, 99), n: random.int(20, 24) },
  ]
}

function testMean(name: 'miss' | 'hit', { m, n }: Load, t: T): void {
  const cost = name === 'miss' ? missCost : hitCost
  const [seen, expected] = [Fraction.of(t.code[name]({ m, n })), cost(m, n)]
  if (seen.equals(expected)) return
  const isBound = n > 0 && n < m && isClose(seen.toNumber(), boundsOf(m, n)[name])
  const slips = [
    ['onlyBound', isBound],
    ['offByOne', expected.minus(1).equals(seen)],
    ['oneTooMany', expected.plus(1).equals(seen)],
  ] as const
  const rule = slips.find(([, fits]) => fits)?.[0] ?? 'wrongMean'
  t.fail(rule, { seen, expected }, { seen, expected, views: () => drawCurve(t, name, { m, n }, seen.toNumber()) })
}

function drawCurve(t: T, name: 'miss' | 'hit', { m, n }: Load, seen: number): PlotView[] {
  const cost = name === 'miss' ? missCost : hitCost
  const near = range(Math.max(1, n - 5), Math.min(m, n + 3) + 1)
  const point = (k: number, value: number): [number, number] => [k, Number(value.toPrecision(6))]
  const curve: PlotView = {
    kind: 'plot',
    title: t.say('curve', { m }),
    x: { label: 'n' },
    y: { label: t.say('probes') },
    series: [
      { label: t.say('exact'), points: near.map((k) => point(k, cost(m, k).toNumber())) },
      { label: t.say('yours'), points: [point(n, seen)].filter(([, y]) => Number.isFinite(y)) },
      {
        label: t.say('bound'),
        points: near.filter((k) => k < m).map((k) => point(k, boundsOf(m, k)[name])),
        limit: true,
      },
    ],
  }
  return m > 1 ? [curve] : []
}

export default exercise({ title: 'The cost of uniform probing', difficulty: 'medium', functions, messages })
  .check({
    id: 'miss',
    title: 'The mean cost of a miss is exact',
    points: 3,
    fuel: 400e6,
    fuelPerCall,
    input: load(0),
    examples: [{ m: 4, n: 2 }],
    cases: (random) => [...loads(random, 0), { m: 100, n: 99 }, { m: 60, n: 60 }],
    test: (input, t) => testMean('miss', input, t),
  })
  .check({
    id: 'hit',
    title: 'The mean cost of a hit is exact',
    points: 3,
    fuel: 500e6,
    fuelPerCall,
    input: load(1).refine(({ n }) => n <= MAX_HIT_KEYS, `n must be at most ${MAX_HIT_KEYS}`),
    examples: [{ m: 4, n: 2 }],
    cases: (random) => [...loads(random, 1), ...[MAX_HIT_KEYS, 100].map((m) => ({ m, n: MAX_HIT_KEYS }))],
    test: (input, t) => testMean('hit', input, t),
  })
  .check({
    id: 'bounds',
    title: 'The two bounds follow from the load',
    points: 2,
    fuel: 50e6,
    fuelPerCall: 2e6,
    input: load(1).refine(({ m, n }) => n < m, 'n must be less than m'),
    examples: [{ m: 4, n: 2 }],
    cases: (random) => [...loads(random, 1), { m: 100, n: 99 }].filter(({ m, n }) => n < m),
    test({ m, n }, t) {
      const answer = t.code.bounds({ m, n })
      for (const name of ['miss', 'hit'] as const) {
        const [seen, expected] = [answer[name], boundsOf(m, n)[name]]
        const views = (): PlotView[] => drawCurve(t, name, { m, n }, seen)
        if (!isClose(seen, expected)) t.fail('wrongBound', { name, seen, expected }, { seen, expected, views })
      }
    },
  })
  .check({
    id: 'sequences',
    title: 'Each scheme has its number of probe sequences',
    points: 2,
    fuel: 600e6,
    fuelPerCall: ({ m }) => 2e6 + 3000 * m * m,
    input: z.object({ scheme, m }).refine(suitsScheme, POWER_OF_TWO),
    examples: [{ scheme: 'double', m: 6 }],
    cases: () =>
      product([...range(1, 13), 16, 19, 23, 27, 30, 32, 49, 64, 91, 97, 100], scheme.options)
        .map(([m, scheme]) => ({ scheme, m }))
        .filter(suitsScheme),
    test({ scheme, m }, t) {
      const seen = t.code.sequences({ scheme, m })
      const countsEveryStep = scheme === 'double' && [m * m, m * (m - 1)].includes(Number(seen)) && seen > 0n
      t.expect(seen, sequenceCount(scheme, m), countsEveryStep ? 'everyStep' : 'wrongCount')
    },
  })
