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

/** An arc from the side of one node to the side of another, which bows out of the way of the tree's own edges. */
export function arcBetween(from: PlacedNode, to: PlacedNode): { path: string; tip: string } {
  const side = from.x <= to.x ? -1 : 1
  const [startX, endX] = [from, to].map(({ x, width }) => x + (side * width) / 2)
  const [startY, endY] = from === to ? [from.y + 6, to.y - 6] : [from.y, to.y]
  const bow = side * MARGIN
  return {
    path: `M${startX},${startY} C${startX + bow},${startY} ${endX + 2 * bow},${endY} ${endX + side * 6},${endY}`,
    tip: `translate(${endX},${endY}) rotate(${side < 0 ? 0 : 180})`,
  }
}
