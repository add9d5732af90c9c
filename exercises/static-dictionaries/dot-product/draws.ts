import { enumerate, Fraction, Odds, range, type HeatMapView, type Rng } from 'pigeonhole/kit'
import type { T } from './contract'
import { digitsOf, sizeOf } from './family'
import { vectorMap } from './pictures'

type Shape = { m: number; r: number }
type Half = [formula: string, holds: (a: number[]) => boolean]

function drawOnce(t: T, { m, r }: Shape, rng: Rng): number[] {
  const a = t.code.draw({ m, r, rng })
  if (a.length !== r) t.fail('wrongLength', { length: a.length, r })
  if (a.some((coefficient) => coefficient < 0 || coefficient >= m)) t.fail('outside', { seen: a })
  return a
}

function expectEveryVector(t: T, shape: Shape): void {
  const { m, r } = shape
  const odds = new Odds(t, (rng) => drawOnce(t, shape, rng), { maxRuns: 150, samples: m ** r <= 4 ? 900 : 400 })
  const is = (a: number[]) => (drawn: number[]) => drawn.every((coefficient, i) => coefficient === a[i])
  const views = (): HeatMapView[] => vectorMap(t, t.say('distribution'), shape, (a) => odds.estimate(is(a)))
  const fair = Fraction.of(1, m ** r)
  for (const vector of range(m ** r).map((i) => digitsOf(BigInt(i), m, r))) {
    const chance = odds.differs(is(vector), fair)
    if (!chance) continue
    const rule = odds.estimate((a) => a.includes(0)).value === 0 ? 'noZero' : 'uneven'
    t.fail(rule, { vector, chance, fair }, { expected: fair, seen: chance, views })
  }
}

/** Events that a fair draw makes true at most 6 times in 11, for m >= 10. */
function halves({ m, r }: Shape): Half[] {
  return range(r).flatMap((i): Half[] => [
    [`a[${i}] < m/2`, (a) => 2 * a[i] < m],
    [`a[${i}] ≥ m/2`, (a) => 2 * a[i] >= m],
    [`a[${i}] mod 2 = 0`, (a) => a[i] % 2 === 0],
    [`a[${i}] mod 2 = 1`, (a) => a[i] % 2 === 1],
    ...range(i).map((j): Half => [`(a[${i}] − a[${j}]) mod m < m/2`, (a) => 2 * ((a[i] - a[j] + m) % m) < m]),
  ])
}

export function expectUniform(shape: Shape, t: T): void {
  const draw = (rng: Rng): number[] => drawOnce(t, shape, rng)
  const count = sizeOf(shape.m, shape.r)
  for (const { chance, answers } of enumerate(t, draw, 2).leaves) {
    if (answers.length === 0) t.fail('noRng')
    if (count > 9n && chance.compare([4n, 3n * count]) > 0) t.fail('tooFewVectors', { count })
  }
  if (count <= 9n) return expectEveryVector(t, shape)
  if (shape.m < 10) return
  const odds = new Odds(t, draw, { maxRuns: 0, samples: 120 })
  for (const [event, holds] of halves(shape)) {
    const chance = odds.above(holds, [6, 11])
    if (chance) t.fail('lopsided', { event, chance }, { expected: '1/2', seen: chance })
  }
}
