import { range, type HeatMapView, type Label } from 'pigeonhole/kit'
import type { T } from './contract'
import { digitsOf } from './family'

/** All vectors of a small family: the first coefficient across, the others down. */
export function vectorMap(
  t: T,
  title: Label,
  { m, r }: { m: number; r: number },
  cellOf: (a: number[]) => HeatMapView['cells'][0][0],
): HeatMapView[] {
  if (m > 12 || m ** r > 144) return []
  const rests = range(m ** (r - 1)).map((i) => digitsOf(BigInt(i), m, r - 1))
  const x = { label: 'a₀', ticks: range(m).map(String) }
  const y = { label: t.say('rest'), ticks: rests.map((rest) => rest.join(', ') || '–') }
  return [
    { kind: 'heatmap', title, x, y, cells: rests.map((rest) => range(m).map((first) => cellOf([first, ...rest]))) },
  ]
}
