import type { GraphView } from '@/grader/picture'

export type Point = [x: number, y: number]

export interface Box {
  at: Point
  width: number
  height: number
}

export interface EdgeLayout {
  path: string
  /** Where the edge meets its target, and its direction there in degrees. */
  tip: { at: Point; angle: number }
  label?: Box
}

export interface GraphLayout {
  nodes: Box[]
  /** Undefined for an edge that names no node. */
  edges: (EdgeLayout | undefined)[]
  viewBox: [x: number, y: number, width: number, height: number]
}

const NODE = 28
const CHARACTER = 7
const PARALLEL_GAP = 46

const distance = (a: Point, b: Point): number => Math.hypot(b[0] - a[0], b[1] - a[1])
const direction = (from: Point, to: Point): number => Math.atan2(to[1] - from[1], to[0] - from[0])
// Rounded, because the server's and the browser's sines may differ in the last digit.
const round = (value: number): number => Math.round(value * 100) / 100
const step = ([x, y]: Point, angle: number, length: number): Point => [
  round(x + Math.cos(angle) * length),
  round(y + Math.sin(angle) * length),
]

/** Long keys keep their ends, which is where neighbouring keys differ. */
export function shorten(label: string): string {
  return label.length > 12 ? `${label.slice(0, 5)}…${label.slice(-5)}` : label
}

function placeNodes({ nodes }: GraphView): Point[] {
  const given = nodes.flatMap((node) => (node.at ? [node.at] : []))
  if (given.length < nodes.length) {
    const radius = nodes.length === 1 ? 0 : Math.max(85, nodes.length * 7.5)
    // From the left, and for a few nodes flattened, because a page has more width to spare than height.
    const flatten = nodes.length <= 6 ? 0.75 : 1
    return nodes.map((_, index) => {
      const [x, y] = step([0, 0], (2 * Math.PI * index) / nodes.length + Math.PI, radius)
      return [x, round(y * flatten)]
    })
  }
  const [xs, ys] = [0, 1].map((axis) => given.map((point) => point[axis]))
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)]
  const extent = Math.max(right - left, top - bottom) || 1
  const gaps = given.flatMap((a, index) => given.slice(0, index).map((b) => distance(a, b))).filter(Boolean)
  const nearest = gaps.reduce((a, b) => Math.min(a, b), extent)
  // One scale for both axes keeps angles true; it grows, within reason, until the nearest nodes are apart.
  const scale = Math.min(720 / extent, Math.max(220 / extent, 52 / nearest))
  return given.map(([x, y]) => [round((x - (left + right) / 2) * scale), round(((top + bottom) / 2 - y) * scale)])
}

function rim(node: Box, angle: number): Point {
  const radius = 1 / Math.hypot(Math.cos(angle) / (node.width / 2), Math.sin(angle) / (node.height / 2))
  return step(node.at, angle, radius + 1)
}

interface Curve extends Omit<EdgeLayout, 'label'> {
  /** Places for the label, best first. */
  spots: Point[]
}

function loop(node: Box, rank: number): Curve {
  const outward = distance([0, 0], node.at) < 1 ? -Math.PI / 2 : direction([0, 0], node.at)
  const reach = 62 + node.width / 4 + rank * 34
  const [start, end] = [rim(node, outward - 0.5), rim(node, outward + 0.5)]
  const [first, second] = [step(node.at, outward - 0.62, reach), step(node.at, outward + 0.62, reach)]
  return {
    path: `M${start}C${first} ${second} ${end}`,
    tip: { at: end, angle: round((direction(second, end) * 180) / Math.PI) },
    spots: [step(node.at, outward, reach * 0.61 + 4)],
  }
}

function arc(from: Box, to: Box, bend: number): Curve {
  const middle: Point = [(from.at[0] + to.at[0]) / 2, (from.at[1] + to.at[1]) / 2]
  const control = step(middle, direction(from.at, to.at) + Math.PI / 2, bend)
  const [start, end] = [rim(from, direction(from.at, control)), rim(to, direction(to.at, control))]
  const along = (t: number, axis: number): number =>
    round((1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * end[axis])
  return {
    path: `M${start}Q${control} ${end}`,
    tip: { at: end, angle: round((direction(control, end) * 180) / Math.PI) },
    spots: [0.5, 0.38, 0.62, 0.27, 0.73].map((t) => [along(t, 0), along(t, 1)]),
  }
}

function overlap(a: Box, b: Box): boolean {
  return (
    Math.abs(a.at[0] - b.at[0]) < (a.width + b.width) / 2 && Math.abs(a.at[1] - b.at[1]) < (a.height + b.height) / 2
  )
}

export function layOutGraph(view: GraphView): GraphLayout {
  const nodes = placeNodes(view).map((at, index) => {
    const { id, label = id } = view.nodes[index]
    return { at, width: Math.max(NODE, shorten(label).length * CHARACTER + 12), height: NODE }
  })
  const indexOf = new Map(view.nodes.map((node, index) => [node.id, index]))
  const ends = view.edges.map((edge) => [indexOf.get(edge.from) ?? -1, indexOf.get(edge.to) ?? -1])
  const pairs = ends.map(([from, to]) => `${Math.min(from, to)} ${Math.max(from, to)}`)
  const taken: Box[] = [...nodes]
  const apexes: Box[] = []

  const edges = view.edges.map(({ label }, index) => {
    const [from, to] = ends[index]
    if (from < 0 || to < 0) return undefined
    const rank = pairs.slice(0, index).filter((pair) => pair === pairs[index]).length
    const count = pairs.filter((pair) => pair === pairs[index]).length
    // The sign keeps an edge on its own side when it is turned round.
    const bend = (rank - (count - 1) / 2) * PARALLEL_GAP * (from < to ? 1 : -1)
    const { spots, ...curve } = from === to ? loop(nodes[from], rank) : arc(nodes[from], nodes[to], bend)
    apexes.push({ at: spots[0], width: NODE, height: NODE })
    if (!label) return curve
    const boxes = spots.map((at) => ({ at, width: shorten(label).length * CHARACTER + 10, height: 18 }))
    const box = boxes.find((candidate) => !taken.some((other) => overlap(candidate, other))) ?? boxes[0]
    taken.push(box)
    return { ...curve, label: box }
  })

  // The margin has room for a loop, so that the picture holds still when a replay adds one.
  const loops = nodes.map((node) => ({ at: loop(node, 0).spots[0], width: NODE, height: NODE + 16 }))
  const all = [...taken, ...apexes, ...loops]
  const x = Math.max(60, ...all.map((box) => Math.abs(box.at[0]) + box.width / 2 + 2))
  const y = Math.max(40, ...all.map((box) => Math.abs(box.at[1]) + box.height / 2 + 2))
  return { nodes, edges, viewBox: [-x, -y, 2 * x, 2 * y] }
}
