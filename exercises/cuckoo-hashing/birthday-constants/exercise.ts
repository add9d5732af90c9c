import { exercise, fn, product, range, z, type PlotView, type Random, type Tester } from 'pigeonhole/kit'
import { collisionChance } from '../birthday/chances'
import { fewKeys, limits, manyKeys, refuteFew, refuteMany, type Claim, type Witness } from './bounds'

const functions = {
  constants: fn(
    { percent: z.int(), low: z.int(), high: z.int() },
    z.tuple([z.number(), z.number()]),
    'c1 and c2, which hold for every table size from low to high.',
  ),
}
const messages = {
  c1TooLarge:
    'c1 = {c} is too large. At m = {m} it gives k = {keys}, and that many keys collide with chance {chance}%, which is above {percent}%.',
  c2TooSmall:
    'c2 = {c} is too small. At m = {m} it gives k = {keys}, and that many keys collide with chance {chance}%, which is below {percent}%.',
  gapTooWide: '{call} leaves a gap c2 − c1 of {gap}, and this check allows at most {limit}.',
  noSearch:
    '{call} ran out of fuel. With high above 1000 there is too little to try every size: work the constants out from the inequalities of the reading.',
  curve: 'The chance of a collision with your constant, in per cent',
  chance: 'chance',
}
type T = Tester<typeof functions, keyof typeof messages>

const MAX_SEARCHED = 1000
const FORMULA_FUEL = 25e6

const rounded = (value: number): number => Number(value.toFixed(8))

function claims(largest: number): z.ZodType<Claim> {
  return z
    .object({ percent: z.int().min(1).max(75), low: z.int().min(1), high: z.int().max(largest) })
    .refine(({ low, high }) => low <= high, 'low must be at most high')
}

function constantsOf(claim: Claim, t: T): [number, number] {
  if (claim.high <= MAX_SEARCHED) return t.code.constants(claim)
  let answer: [number, number] | undefined
  t.finishesWithin(FORMULA_FUEL, () => (answer = t.code.constants(claim)))
  return answer ?? t.overBudget('noSearch')
}

function testWithin(widestGap: (claim: Claim) => number): (claim: Claim, t: T) => void {
  return (claim, t) => {
    const { percent, low, high } = claim
    const refuted = (key: 'c1TooLarge' | 'c2TooSmall', c: number, { m, keys, chance }: Witness): never => {
      const keysAt = key === 'c1TooLarge' ? fewKeys : manyKeys
      const sizes = range(Math.max(low, m - 8), Math.min(high, m + 8) + 1)
      const curve = (): PlotView => ({
        kind: 'plot',
        title: t.say('curve'),
        x: { label: 'm' },
        y: { label: t.say('chance') },
        series: [
          { label: t.say('chance'), points: sizes.map((m) => [m, rounded(100 * collisionChance(m, keysAt(c, m)))]) },
          { label: `${percent}%`, points: sizes.map((m) => [m, percent]), limit: true },
        ],
      })
      return t.fail(key, { c, m, keys, percent, chance: rounded(100 * chance) }, { views: () => [curve()] })
    }
    const [c1, c2] = constantsOf(claim, t)
    const tooMany = refuteFew(claim, c1)
    if (tooMany) refuted('c1TooLarge', c1, tooMany)
    // Before c2 is tried, since a huge one would give every size a number of keys of its own.
    const limit = widestGap(claim)
    if (c2 - c1 > limit + 1e-9) t.fail('gapTooWide', { gap: rounded(c2 - c1), limit: rounded(limit) })
    const tooFew = refuteMany(claim, c2)
    if (tooFew) refuted('c2TooSmall', c2, tooFew)
  }
}

function* shortRanges(random: Random): Generator<Claim> {
  for (const [m, percent] of product(range(1, 7), [50, 1, 25, 75])) yield { percent, low: m, high: m }
  for (const percent of [50, 1, 10, 75]) yield { percent, low: 1, high: 24 }
  for (const i of range(24)) {
    const low = random.int(1, i < 18 ? 10 + 5 * i : 990)
    yield { percent: random.int(1, 75), low, high: low + random.int(0, i % 2 ? 2 : 8) }
  }
}

const anyRange = {
  fuel: 1200e6,
  fuelPerCall: ({ low, high }: Claim) => (high <= MAX_SEARCHED ? searchFuel({ low, high }) : 1.01 * FORMULA_FUEL),
  input: claims(1e6),
  examples: [{ percent: 50, low: 4, high: 10 }],
  *cases(random: Random) {
    yield* shortRanges(random)
    // A formula has to hold from the smallest sizes on, where its correction terms matter most.
    for (const [percent, low] of product([1, 4, 20, 50, 75], [1, 2, 5, 30, 400])) yield { percent, low, high: 30_000 }
    for (const percent of [1, 50, 75]) yield { percent, low: random.int(9000, 11_000), high: 40_000 }
    yield { percent: 1, low: 999_000, high: 1e6 }
    yield { percent: random.int(60, 75), low: 1e6, high: 1e6 }
    yield { percent: random.int(30, 50), low: random.int(300_000, 500_000), high: 1e6 }
  },
}

function searchFuel({ low, high }: Pick<Claim, 'low' | 'high'>): number {
  return 1e6 + 10_000 * (high - low + 1) * Math.sqrt(high)
}

export default exercise({ title: 'The constants of the birthday paradox', difficulty: 'medium', functions, messages })
  .check({
    id: 'rough',
    title: 'The constants hold, with a gap of at most 1/2 + 2/√low',
    points: 3,
    ...anyRange,
    test: testWithin(({ low }) => 1 / 2 + 2 / Math.sqrt(low)),
  })
  .check({
    id: 'closing',
    title: 'The constants hold, with a gap of at most 2/√low',
    points: 3,
    ...anyRange,
    test: testWithin(({ low }) => 2 / Math.sqrt(low)),
  })
  .check({
    id: 'best',
    title: 'Up to 1000 slots, the gap is within 0.001 of the best',
    points: 4,
    fuel: 800e6,
    fuelPerCall: searchFuel,
    input: claims(MAX_SEARCHED),
    examples: anyRange.examples,
    *cases(random) {
      yield* shortRanges(random)
      yield { percent: random.int(2, 75), low: random.int(1, 9), high: 150 }
      yield { percent: random.int(2, 30), low: random.int(940, 960), high: 1000 }
      for (const percent of [1, 75]) yield { percent, low: 996, high: 1000 }
    },
    test: testWithin((claim) => {
      const [c1, c2] = limits(claim)
      return c2 - c1 + 0.001
    }),
  })
