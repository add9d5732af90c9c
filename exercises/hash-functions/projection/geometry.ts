import { allDistinct, gcd, range, z, type GraphView, type Label, type Random } from 'pigeonhole/kit'

export type Point = [x: bigint, y: bigint]

export const LIMIT = 10n ** 18n
const coordinate = z.bigint().min(-LIMIT).max(LIMIT)
export const pointSet = z
  .array(z.tuple([coordinate, coordinate]))
  .max(16)
  .refine((points) => allDistinct(points.map(String)), { error: 'the points must be distinct', abort: true })

export const named = ([x, y]: Point): string => `(${x}, ${y})`

function pairs(points: Point[]): [Point, Point][] {
  return points.flatMap((second, j) => range(j).map((i): [Point, Point] => [points[i], second]))
}

/** The direction that merges the two points, in lowest terms and with its first non-zero part positive. */
function merging([[x1, y1], [x2, y2]]: [Point, Point]): Point {
  const [u, v] = [y2 - y1, x1 - x2]
  const unit = (u < 0n || (u === 0n && v < 0n) ? -1n : 1n) * gcd(u, v)
  return [u / unit, v / unit]
}

export function badDirections(points: Point[]): string[] {
  return [...new Set(pairs(points).map(merging).map(named))]
}

/** Each s in [0, m) for which (1, s) merges two points, with such a pair. */
export function badSlopes(points: Point[], m: number): Map<number, [Point, Point]> {
  const bad = new Map<number, [Point, Point]>()
  for (const pair of pairs(points)) {
    const [u, s] = merging(pair)
    if (u === 1n && s >= 0n && s < m) bad.set(Number(s), pair)
  }
  return bad
}

/** The points, with each of the pairs joined and labelled by the direction that merges it. */
export function planeViews(title: Label, points: Point[], joined?: [Point, Point]): GraphView[] {
  if (!joined && points.length > 5) return []
  const idOf = (point: Point): string => `P${points.indexOf(point)}`
  const drawable = points.flat().every((value) => value >= -100n && value <= 100n)
  const nodes = points.map((point): GraphView['nodes'][0] => ({
    id: idOf(point),
    ...(drawable && { at: [Number(point[0]), Number(point[1])] }),
  }))
  const edges = (joined ? [joined] : pairs(points)).map((pair): GraphView['edges'][0] => ({
    from: idOf(pair[0]),
    to: idOf(pair[1]),
    label: named(merging(pair)),
    ...(joined && { tone: 'bad' }),
  }))
  return [{ kind: 'graph', title, nodes, edges }]
}

/** Distinct points with coordinates of at most this size. */
export function scatter(random: Random, count: number, size: bigint): Point[] {
  const points = new Map<string, Point>()
  while (points.size < count) {
    const point: Point = [random.bigint(-size, size), random.bigint(-size, size)]
    points.set(named(point), point)
  }
  return [...points.values()]
}

/** A point that (1, s) merges with the given one. */
export function partner([x, y]: Point, s: number, rise: bigint): Point {
  return [x - BigInt(s) * rise, y + rise]
}
