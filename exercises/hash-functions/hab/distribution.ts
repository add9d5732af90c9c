import { range, type HeatMapView, type Label, type Odds } from 'pigeonhole/kit'

export type Drawn = [a: bigint, b: bigint]

export function isOutside([a, b]: Drawn, p: bigint): boolean {
  return a < 1n || a >= p || b < 0n || b >= p
}

/** Runs to a = p and b = p, so that the usual slips off the edge of the family show too. */
export function heatMap(title: Label, odds: Odds<Drawn>, p: bigint, blamed?: (drawn: Drawn) => boolean): HeatMapView {
  const values = range(Number(p) + 1).map(BigInt)
  const cellOf = (a: bigint, b: bigint): HeatMapView['cells'][0][0] => {
    const chance = odds.estimate((drawn) => drawn[0] === a && drawn[1] === b)
    if (isOutside([a, b], p)) return { ...chance, tone: chance.value > 0 ? 'bad' : 'muted' }
    return blamed?.([a, b]) ? { ...chance, tone: 'bad' } : chance
  }
  return {
    kind: 'heatmap',
    title,
    x: { label: 'b', ticks: values.map(String) },
    y: { label: 'a', ticks: values.map(String) },
    cells: values.map((a) => values.map((b) => cellOf(a, b))),
  }
}
