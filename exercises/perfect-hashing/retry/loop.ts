import {
  expectFairDraw,
  expectFairSamples,
  Fraction,
  Odds,
  product,
  range,
  type HeatMapView,
  type Rng,
} from 'pigeonhole/kit'
import type { T } from './contract'

/** Runs the loop against an `isGood` that turns down the first `failures` tries. Returns all tries. */
export function runLoop(t: T, p: bigint, failures: number, rng: Rng): bigint[] {
  const tried: bigint[] = []
  const isGood = (c: bigint): boolean => {
    if (tried.length > failures) t.fail('wentOn', { good: tried[failures] })
    if (c < 1n || c >= p) t.fail('outside')
    return tried.push(c) > failures
  }
  const seen = t.code.findGood({ p, isGood, rng })
  if (tried.length <= failures) t.fail('gaveUp', { seen, tries: tried.length })
  t.expect(seen, tried[failures], 'otherResult')
  return tried
}

const startsWith = (start: bigint[]) => (tried: bigint[]) => start.every((c, i) => tried[i] === c)

function heatMap(t: T, odds: Odds<bigint[]>, multipliers: bigint[]): HeatMapView {
  const ticks = multipliers.map(String)
  return {
    kind: 'heatmap',
    title: t.say('firstTries'),
    x: { label: t.say('second'), ticks },
    y: { label: t.say('first'), ticks },
    cells: multipliers.map((first) => multipliers.map((second) => odds.estimate(startsWith([first, second])))),
  }
}

/** Tries are uniform and independent exactly when all sequences of one length are equally likely. */
export function expectIndependence(t: T, p: bigint, tries: number): void {
  const odds = new Odds(t, (rng) => runLoop(t, p, tries - 1, rng), { maxRuns: 150, samples: 500 })
  const multipliers = range(1, Number(p)).map(BigInt)
  const views = (): HeatMapView[] => (tries > 1 ? [heatMap(t, odds, multipliers)] : [])
  for (const length of range(1, tries + 1)) {
    const fair = Fraction.of(1n, (p - 1n) ** BigInt(length))
    for (const start of product(...range(length).map(() => multipliers))) {
      const chance = odds.differs(startsWith(start), fair)
      if (!chance) continue
      const values = { tried: start.join(', '), chance, fair }
      t.fail(length === 1 ? 'uneven' : 'dependent', values, { expected: fair, seen: chance, views })
    }
  }
}

/** For a prime too large to walk. Two tries of one run are as good as two of different runs, and far cheaper. */
export function expectFairTries(t: T, p: bigint, tries: number): void {
  const values = ['c₁', 'c₂'].slice(0, tries).map((name) => ({ name, low: 1n, size: p - 1n }))
  if (tries <= 2) return expectFairDraw(t, { values, draw: (rng) => runLoop(t, p, tries - 1, rng), samples: 0 })
  const tried = runLoop(t, p, tries - 1, t.rng())
  expectFairSamples(
    t,
    values,
    range(tries >> 1).map((i) => tried.slice(2 * i, 2 * i + 2)),
  )
}
