import type { TreeNode } from '@/grader/picture'
import { wrongParentText } from '@/grader/picture-text'
import { shorten } from './graph-layout'

const LETTER_WIDTH = 7
const CAPTION_LETTER_WIDTH = 6.2
export const NODE_HEIGHT = 26
const LEVEL_HEIGHT = 52
const GAP = 10
/** The room of an empty place, by which an only child leans to its own side. */
const EMPTY_WIDTH = 26
const MARGIN = 16

export interface PlacedNode {
  x: number
  y: number
  width: number
  text: string
}

/** A long list of keys keeps its two ends. */
function fitted(label: string): string {
  const keys = label.split(' ')
  return (keys.length > 7 ? [...keys.slice(0, 3), '…', ...keys.slice(-2)] : keys).map((key) => shorten(key)).join(' ')
}

/** Gives each subtree a strip of its own, and puts a node above the middle of its children. */
export function layOutTree(nodes: TreeNode[]): { placed: PlacedNode[]; width: number; height: number } {
  const placed = nodes.map(({ label, isRepeat }): PlacedNode => {
    const text = (isRepeat ? '↻ ' : '') + fitted(label)
    return { x: 0, y: 0, width: Math.max(NODE_HEIGHT, text.length * LETTER_WIDTH + 14), text }
  })
  const strips: number[] = []
  const stripOf = (index: number | null): number => (index === null ? EMPTY_WIDTH : strips[index])
  const widthBelow = (index: number): number => nodes[index].children.reduce<number>((sum, at) => sum + stripOf(at), 0)
  // Children come after their parent.
  for (let index = nodes.length - 1; index >= 0; index--) {
    const { wrongParent } = nodes[index]
    const caption = wrongParent ? wrongParentText(wrongParent).length * CAPTION_LETTER_WIDTH : 0
    strips[index] = Math.max(placed[index].width + GAP, caption + GAP, widthBelow(index))
  }

  function place(index: number, left: number, y: number): void {
    let childLeft = left + (strips[index] - widthBelow(index)) / 2
    const middles = nodes[index].children.map((child) => {
      if (child !== null) place(child, childLeft, y + LEVEL_HEIGHT)
      childLeft += stripOf(child)
      return child === null ? childLeft - EMPTY_WIDTH / 2 : placed[child].x
    })
    const wanted = middles.length > 0 ? (middles[0] + middles.at(-1)!) / 2 : left + strips[index] / 2
    const half = placed[index].width / 2
    placed[index].x = Math.min(Math.max(wanted, left + half), left + strips[index] - half)
    placed[index].y = y
  }
  place(0, MARGIN, MARGIN + NODE_HEIGHT / 2)
  const lowest = Math.max(...placed.map(({ y }) => y))
  return { placed, width: strips[0] + 2 * MARGIN, height: lowest + NODE_HEIGHT / 2 + MARGIN + 6 }
}

/** How far an arc's middle may lie beside the straight line, in the order of trying. */
const BOWS = [12, -12, 24, -24, 36, -36, 52, -52]
const SAMPLES = 40

type Point = [x: number, y: number]

function covers({ x, y, width }: PlacedNode, [px, py]: Point, margin: number): boolean {
  const beyondStraightPart = Math.max(0, Math.abs(px - x) - (width - NODE_HEIGHT) / 2)
  return Math.hypot(beyondStraightPart, py - y) < NODE_HEIGHT / 2 + margin
}

/** The points of a parabola between the two nodes' middles, without those that the nodes cover. */
function arcPoints(from: PlacedNode, to: PlacedNode, bow: number): Point[] {
  const [dx, dy] = [to.x - from.x, to.y - from.y]
  const length = Math.hypot(dx, dy)
  return Array.from({ length: SAMPLES }, (_, sample): Point => {
    const share = sample / SAMPLES
    const aside = (4 * share * (1 - share) * bow) / length
    return [from.x + share * dx + aside * dy, from.y + share * dy - aside * dx]
  }).filter((point) => !covers(from, point, 0) && !covers(to, point, 0))
}

/** An arrow between two nodes that keeps clear of the others, if it can. Nothing where there is no room for one. */
export function arcBetween(from: PlacedNode, to: PlacedNode, all: PlacedNode[]): { path: string; tip: string } | null {
  if (from === to) return null
  const others = all.filter((node) => node !== from && node !== to)
  const arcs = BOWS.map((bow) => arcPoints(from, to, bow))
  const points = arcs.find((arc) => !arc.some((point) => others.some((node) => covers(node, point, 5)))) ?? arcs[0]
  if (points.length < 4) return null
  const [[beforeX, beforeY], [x, y]] = [points.at(-4)!, points.at(-1)!]
  const degrees = (Math.atan2(y - beforeY, x - beforeX) * 180) / Math.PI
  return { path: `M${points.slice(0, -2).join(' L')}`, tip: `translate(${x},${y}) rotate(${degrees})` }
}
