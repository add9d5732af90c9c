import { expectFairDraw, Fraction, LONGEST_BAD_LUCK, Odds, range, type HeatMapView, type Rng } from 'pigeonhole/kit'
import type { T } from './contract'
import { digitsOf, sizeOf } from './family'
import { vectorMap } from './pictures'

type Shape = { m: number; r: number }

function drawOnce(t: T, { m, r }: Shape, rng: Rng): number[] {
  const a = t.code.draw({ m, r, rng })
  if (a.length !== r) t.fail('wrongLength', { length: a.length, r })
  if (a.some((coefficient) => coefficient < 0 || coefficient >= m)) t.fail('outside', { seen: a })
  return a
}

function expectEveryVector(t: T, shape: Shape): void {
  const { m, r } = shape
  const options = { maxRuns: 150, samples: m ** r <= 4 ? 900 : 400, streak: LONGEST_BAD_LUCK }
  const odds = new Odds(t, (rng) => drawOnce(t, shape, rng), options)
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

export function expectUniform(shape: Shape, t: T): void {
  const { m, r } = shape
  const rng = t.rng()
  drawOnce(t, shape, rng)
  if (rng.draws === 0) t.fail('noRng')
  if (sizeOf(m, r) <= 9n) return expectEveryVector(t, shape)
  expectFairDraw(t, {
    values: range(r).map((i) => ({ name: `a[${i}]`, low: 0n, size: BigInt(m) })),
    draw: (luck) => drawOnce(t, shape, luck).map(BigInt),
    samples: m < 10 ? 0 : 120,
  })
}
