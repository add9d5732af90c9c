import {
  CountingRng,
  Fraction,
  mod,
  product,
  range,
  type HeatMapView,
  type Label,
  type Odds,
  type Random,
  type Rng,
} from 'pigeonhole/kit'

export type Drawn = [a: bigint, b: bigint]

export function isOutside([a, b]: Drawn, p: bigint): boolean {
  return a < 1n || a >= p || b < 0n || b >= p
}

type Half = [formula: string, holds: (drawn: Drawn, p: bigint) => boolean]

const QUANTITIES: [string, (drawn: Drawn, p: bigint) => bigint][] = [
  ['a', ([a]) => a],
  ['b', ([, b]) => b],
  ['((a − b) mod p)', ([a, b], p) => mod(a - b, p)],
  ['((a + b) mod p)', ([a, b], p) => mod(a + b, p)],
]

/** Events that a fair draw for a large prime makes true half of the time. */
export const HALVES: Half[] = QUANTITIES.flatMap(([name, of]): Half[] => [
  [`${name} < p/2`, (drawn, p) => 2n * of(drawn, p) < p],
  [`${name} > p/2`, (drawn, p) => 2n * of(drawn, p) > p],
  [`${name} mod 2 = 0`, (drawn, p) => of(drawn, p) % 2n === 0n],
  [`${name} mod 2 = 1`, (drawn, p) => of(drawn, p) % 2n === 1n],
])

/**
 * The likeliest pair among the runs whose first two answers are small multiples of p or of p - 1, with a lower bound on
 * its chance. A draw that is reduced modulo its range sends all those answers to one value.
 */
export function likeliestPair(draw: (rng: Rng) => Drawn, p: bigint, random: Random): { pair: Drawn; chance: Fraction } {
  const found = new Map<string, { pair: Drawn; chance: Fraction }>()
  const walked = new Set<string>()
  const walk = (script: bigint[]): bigint[] => {
    const ranges: bigint[] = []
    const pair = draw(
      new CountingRng((n, index) => {
        ranges.push(n)
        return index < 2 ? script[index] % n : random.below(n)
      }),
    )
    const path = ranges
      .slice(0, 2)
      .map((n, index) => script[index] % n)
      .join()
    if (!walked.has(path)) {
      walked.add(path)
      const paths = ranges.reduce((total, n) => total * n, 1n)
      found.set(`${pair}`, { pair, chance: Fraction.of(1n, paths).plus(found.get(`${pair}`)?.chance ?? 0) })
    }
    return ranges
  }
  const multiples = (n = 1n): bigint[] =>
    n > p && n < 2n ** 64n ? [0n, ...[1n, 2n, 3n, 4n].flatMap((k) => [k * (p - 1n), k * p])].filter((x) => x < n) : [0n]
  const [first, second] = walk([0n, 0n])
  for (const script of product(multiples(first), multiples(second)).slice(1)) walk(script)
  return [...found.values()].reduce((best, other) => (other.chance.compare(best.chance) > 0 ? other : best))
}

/** Runs to a = p and b = p, so that the usual slips off the edge of the family show too. */
export function heatMap(title: Label, odds: Odds<Drawn>, p: bigint, blamed?: (drawn: Drawn) => boolean): HeatMapView {
  const values = range(Number(p) + 1).map(BigInt)
  const cellOf = (a: bigint, b: bigint): HeatMapView['cells'][0][0] => {
    const chance = odds.estimate((drawn) => drawn[0] === a && drawn[1] === b)
    if (isOutside([a, b], p)) return { ...chance, tone: chance.value > 0 ? 'bad' : 'muted' }
    return chance.value === 0 || blamed?.([a, b]) ? { ...chance, tone: 'bad' } : chance
  }
  return {
    kind: 'heatmap',
    title,
    x: { label: 'b', ticks: values.map(String) },
    y: { label: 'a', ticks: values.map(String) },
    cells: values.map((a) => values.map((b) => cellOf(a, b))),
  }
}
