import {
  callback,
  cell,
  Counter,
  exercise,
  fn,
  fraction,
  Fraction,
  range,
  z,
  type PlotView,
  type Random,
  type Tester,
} from 'pigeonhole/kit'
import {
  evenTowers,
  key,
  searches,
  searchPlaces,
  topOf,
  towerList,
  towersView,
  type Place,
  type Tower,
} from '../towers'
import { meanHeight, meanMoves } from './means'

const place = { tower: z.int(), level: z.int() }
const GoesUp = callback<(tower: number, level: number) => boolean>(fn(place, z.boolean()))
const LeftOf = callback<(tower: number, level: number) => number>(fn(place, z.int()))
const functions = {
  searchPath: fn(
    { keys: z.array(z.int64()), heights: z.array(z.int()), x: z.int64() },
    z.array(z.enum(['right', 'down'])),
    'The moves of a search for x.',
  ),
  walkBack: fn(
    { start: z.int(), top: z.int(), goesUp: GoesUp, leftOf: LeftOf },
    z.array(z.enum(['left', 'up'])),
    'The moves from level 0 of tower `start` to level `top` of the head, which is tower -1.',
  ),
  expectedHeight: fn({ n: z.int() }, fraction, 'The mean height of the tallest of n towers.'),
  expectedMoves: fn(
    { n: z.int(), smaller: z.int() },
    fraction,
    'The mean number of moves, if `smaller` keys are below x.',
  ),
}
const messages = {
  wrongMove: 'Move {move} of {call} is “{seen}”, but it must be “{expected}”.',
  endsEarly: '{call} stops too early: move {move} must be “{expected}”.',
  goesOn: '{call} goes on after the end of the path: move {move}, “{seen}”, is one too many.',
  countsComparisons:
    '{call} counts one move too many. The last comparison, on level 0, ends the search and moves nowhere.',
  noSuchPlace: '{call} asks about level {level} of tower {tower}, and the list has no such place.',
  leftOfHead: '{call} asks what is left of the head. At the head the walk can only go up.',
  countsLevels: '{call} returned {seen}, which is the mean number of levels. The height is one less: {expected}.',
  gaveBound: '{call} returned {seen}, but the exact mean is {expected}. 2 log₂ n + 5 is only an upper bound on it.',
  path: 'The correct path, with its places numbered',
  head: 'head',
  means: 'The mean cost of a search past the largest key',
  moves: 'moves',
  exact: 'exact mean',
}
type T = Tester<typeof functions, keyof typeof messages>

function expectPath(t: T, towers: Tower[], places: Place[], seen: string[], [across, vertical]: string[]): void {
  const expected = places.slice(1).map(({ level }, i) => (level === places[i].level ? across : vertical))
  const parting = range(Math.max(seen.length, expected.length)).find((i) => seen[i] !== expected[i])
  if (parting === undefined) return
  const views = () =>
    towersView([t.say('path'), t.say('head')], towers, topOf(towers), ({ tower, level }) => {
      const step = places.findIndex((place) => place.tower === tower && place.level === level)
      return step < 0 ? cell('○', 'muted') : cell(step, step === parting && 'active')
    })
  const surplus = seen.length === parting + 1 && seen[parting] === 'down' ? 'countsComparisons' : 'goesOn'
  const rule = parting === seen.length ? 'endsEarly' : parting === expected.length ? surplus : 'wrongMove'
  t.fail(rule, { move: parting + 1, seen: seen[parting], expected: expected[parting] }, { seen, expected, views })
}

const MAX_KEYS = 24
const TALLEST = 80
const bound = (n: number): number => 2 * Math.log2(n) + 5

function meansPlot(t: T): PlotView {
  const points = (cost: (n: number) => number) =>
    [1, 2, 4, 8, 16, MAX_KEYS].map((n): [number, number] => [n, Math.round(100 * cost(n)) / 100])
  return {
    kind: 'plot',
    title: t.say('means'),
    x: { label: 'n', log: true },
    y: { label: t.say('moves') },
    series: [
      { label: t.say('exact'), points: points((n) => meanMoves(n, n).toNumber()) },
      { label: '2 log₂ n + 5', points: points(bound), limit: true },
    ],
  }
}

const paths = {
  fuel: 300e6,
  fuelPerCall: 5e6,
  input: z.object({ towers: towerList(TALLEST), x: key }),
  examples: [{ towers: evenTowers([1, 0, 2, 0, 1]).map(({ key, height }) => ({ key: 5n * key, height })), x: 45n }],
  cases: (random: Random) => searches(random, TALLEST),
}
const size = z.int().min(1).max(MAX_KEYS)
const means = { fuel: 1500e6, fuelPerCall: ({ n }: { n: number }) => 3e6 + 10_000 * n ** 3 }

export default exercise({ title: 'The cost of a skip-list search', difficulty: 'hard', functions, messages })
  .check({
    id: 'forwards',
    title: 'searchPath makes the moves of a search',
    points: 2,
    ...paths,
    test({ towers, x }, t) {
      const seen = t.code.searchPath({
        keys: towers.map(({ key }) => key),
        heights: towers.map(({ height }) => height),
        x,
      })
      expectPath(t, towers, searchPlaces(towers, x), seen, ['right', 'down'])
    },
  })
  .check({
    id: 'backwards',
    title: 'walkBack retraces the search, one coin a move',
    points: 2,
    ...paths,
    test({ towers, x }, t) {
      const places = searchPlaces(towers, x).reverse()
      const [start, top] = [places[0].tower, topOf(towers)]
      const heightOf = (tower: number): number => (tower === -1 ? top : (towers[tower]?.height ?? -1))
      const questions = new Counter(2 * places.length)
      const ask = (tower: number, level: number): void => {
        if (level < 0 || level > heightOf(tower)) t.fail('noSuchPlace', { tower, level })
        questions.tick()
      }
      const goesUp = (tower: number, level: number): boolean => {
        ask(tower, level)
        return level < heightOf(tower)
      }
      const leftOf = (tower: number, level: number): number => {
        ask(tower, level)
        if (tower === -1) t.fail('leftOfHead')
        return towers.findLastIndex(({ height }, other) => other < tower && height >= level)
      }
      expectPath(t, towers, places, t.code.walkBack({ start, top, goesUp, leftOf }), ['left', 'up'])
    },
  })
  .check({
    id: 'height',
    title: 'expectedHeight is exact',
    points: 3,
    ...means,
    input: z.object({ n: size }),
    examples: [{ n: 2 }],
    cases: (random) => [...range(1, 13), random.int(13, 18), random.int(19, 23), MAX_KEYS].map((n) => ({ n })),
    test({ n }, t) {
      const [seen, expected] = [t.code.expectedHeight({ n }), meanHeight(n)]
      t.expect(seen, expected, expected.plus(1).equals(seen) ? 'countsLevels' : undefined)
    },
  })
  .check({
    id: 'moves',
    title: 'expectedMoves is exact',
    points: 3,
    ...means,
    input: z
      .object({ n: size, smaller: z.int().min(0) })
      .refine(({ n, smaller }) => smaller <= n, 'smaller must be at most n'),
    examples: [1, 2].map((n) => ({ n, smaller: 1 })),
    *cases(random) {
      for (const n of range(1, 6)) for (const smaller of range(n + 1)) yield { n, smaller }
      for (const n of [8, 10, random.int(11, 20)]) yield { n, smaller: random.int(1, n) }
      yield { n: MAX_KEYS, smaller: MAX_KEYS - 1 }
    },
    test({ n, smaller }, t) {
      const [seen, expected] = [t.code.expectedMoves({ n, smaller }), meanMoves(n, smaller)]
      const isBound = Math.abs(Fraction.of(seen).toNumber() - bound(n)) < 0.01
      const rule = expected.plus(1).equals(seen) ? 'countsComparisons' : isBound ? 'gaveBound' : undefined
      t.expect(seen, expected, rule, {}, { views: () => [meansPlot(t)] })
    },
  })
