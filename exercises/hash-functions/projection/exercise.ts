import {
  arrayView,
  cell,
  CountingRng,
  enumerate,
  exercise,
  expectFairDraw,
  fn,
  Fraction,
  LONGEST_BAD_LUCK,
  Odds,
  range,
  RISK_PER_TEST,
  Rng,
  z,
  type Tester,
} from 'pigeonhole/kit'
import { fairDraws, halfAreGood, largeDraws, largeSets, plane, smallDraws, smallSets } from './cases'
import { badDirections, badSlopes, named, planeViews, pointSet, type Point } from './geometry'

const drawCase = (maxM: number) =>
  z
    .object({ points: pointSet, m: z.int().min(1).max(maxM) })
    .refine(halfAreGood, 'at least half of the values of s must be good')

const Points = z.array(z.tuple([z.int64(), z.int64()]))
const functions = {
  countBad: fn({ points: Points }, z.int(), 'How many directions merge two of the points.'),
  drawGood: fn(
    { points: Points, m: z.int(), rng: Rng },
    z.int(),
    'Uniform among the s in [0, m) for which x + s*y differs on all the points.',
  ),
}
const messages = {
  tooMany:
    '{call} returned {seen}, but the right answer is {expected}. Parallel pairs share one direction, whichever way they point. The bad directions: {directions}.',
  tooFew: '{call} returned {seen}, but the right answer is {expected}. The bad directions: {directions}.',
  inexact:
    '{call} returned {seen}, but the right answer is {expected}. With coordinates this large, directions have to be compared exactly.',
  outside: '{call} returned {s}, but s must be at least 0 and less than m.',
  merges: '{call} returned s = {s}, which merges {first} and {second}: x + s·y is {value} for both.',
  uneven: '{call} returns s = {s} with chance {chance}, but every good s should have chance {fair}.',
  plane: 'The points, and the direction that merges each joined pair',
  chances: 'The chance of each s',
}
type T = Tester<typeof functions, keyof typeof messages>

function count(points: Point[], t: T, key?: 'inexact'): void {
  const directions = badDirections(points)
  const seen = t.code.countBad({ points })
  const mistake = key ?? (seen > directions.length ? 'tooMany' : 'tooFew')
  const views = () => planeViews(t.say('plane'), points)
  t.expect(seen, directions.length, mistake, { directions: directions.join(', ') || '∅' }, { views })
}

/** One run of `drawGood`, which fails unless its answer is good. */
function drawer({ points, m }: { points: Point[]; m: number }, t: T): (rng: Rng) => number {
  const bad = badSlopes(points, m)
  return (rng) => {
    const s = t.code.drawGood({ points, m, rng })
    if (s < 0 || s >= m) t.fail('outside', { s })
    const pair = bad.get(s)
    if (!pair) return s
    const values = { s, first: named(pair[0]), second: named(pair[1]), value: pair[0][0] + BigInt(s) * pair[0][1] }
    return t.fail('merges', values, { views: () => planeViews(t.say('plane'), points, pair) })
  }
}

/**
 * Deals the lowest and then the highest answers. Any s may be bad here, so the streak ends with the answers of a run that
 * found a good one. That run is a whole number of tries, and so is the streak: a loop of thirty tries gets to its end.
 */
function expectGood(input: { points: Point[]; m: number }, t: T): void {
  const drawGood = drawer(input, t)
  const { leaves } = enumerate(t, drawGood, input.m <= 4 ? 6 : 2, 0)
  const [lucky] = leaves.map(({ answers }) => answers).sort((one, other) => one.length - other.length)
  // A loop that gives up early does so on a few points too, where a try costs little.
  const draws = 1 + (input.points.length <= 4 ? LONGEST_BAD_LUCK : 3)
  const streak = lucky.length * Math.max(1, Math.floor(draws / Math.max(1, lucky.length)) - 1)
  for (const highest of [false, true]) {
    const answer = (n: bigint, index: number): bigint => {
      if (index < streak) return highest ? n - 1n : 0n
      return (lucky[index - streak] ?? t.random.below(n)) % n
    }
    t.restartReplay()
    drawGood(new CountingRng(answer))
  }
}

const counting = {
  fuel: 300e6,
  fuelPerCall: ({ points }: { points: Point[] }) => 2e6 + 30_000 * points.length ** 3,
  input: z.object({ points: pointSet }),
}
const drawFuel = ({ points }: { points: Point[] }): number => 3e6 + 200_000 * points.length ** 2
const example = plane([0, 0], [2, 0], [0, 1], [2, 1])

export default exercise({ title: 'A random projection', difficulty: 'medium', functions, messages })
  .check({
    id: 'count',
    title: 'countBad counts each direction once',
    points: 3,
    ...counting,
    examples: [{ points: example }],
    cases: smallSets,
    test: ({ points }, t) => count(points, t),
  })
  .check({
    id: 'count-large',
    title: 'countBad is exact for large coordinates',
    points: 2,
    requires: ['count'],
    ...counting,
    examples: [{ points: plane([0, 0], [1e9, 1e9 + 1], [1e9 + 1, 1e9 + 2]) }],
    cases: largeSets,
    test: ({ points }, t) =>
      count(points, t, points.flat().some((value) => value ** 2n >= 2n ** 30n) ? 'inexact' : undefined),
  })
  .check({
    id: 'good',
    title: 'drawGood never merges two points',
    points: 3,
    fuel: 700e6,
    fuelPerCall: drawFuel,
    input: drawCase(2 ** 32),
    examples: [{ points: example, m: 4 }],
    cases: (random) => [...smallDraws(random), ...largeDraws(random)],
    test: expectGood,
  })
  .check({
    id: 'fair',
    title: 'drawGood gives every good direction the same chance',
    points: 2,
    requires: ['good'],
    fuel: 600e6,
    fuelPerCall: drawFuel,
    falseFailure: 100 * RISK_PER_TEST,
    input: drawCase(2 ** 32),
    examples: [{ points: plane([0, 0], [0, 1]), m: 3 }],
    cases: (random) => [...fairDraws(), { points: plane([0, 0], [1, 1]), m: 3 * 2 ** 30 + random.int(1, 2 ** 20) }],
    test(input, t) {
      const bad = badSlopes(input.points, input.m)
      const fair = Fraction.of(1, input.m - bad.size)
      if (input.m > 8) {
        const drawGood = drawer(input, t)
        const rankOf = (s: number): bigint => BigInt(s - [...bad.keys()].filter((other) => other < s).length)
        const values = [{ name: 's', low: 0n, size: BigInt(input.m - bad.size) }]
        return expectFairDraw(t, { values, draw: (rng) => [rankOf(drawGood(rng))], samples: 100 })
      }
      const odds = new Odds(t, drawer(input, t), { maxRuns: 100, samples: 500, streak: 0 })
      const shown = (s: number) => cell(odds.estimate((drawn) => drawn === s).text, bad.has(s) && 'muted')
      const views = () => [arrayView(t.say('chances'), range(input.m).map(shown))]
      for (const s of range(input.m).filter((s) => !bad.has(s))) {
        const chance = odds.differs((drawn) => drawn === s, fair)
        if (chance) t.fail('uneven', { s, chance, fair }, { expected: fair, seen: chance, views })
      }
    },
  })
