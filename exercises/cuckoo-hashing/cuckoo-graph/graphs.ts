import { range, type Random } from 'pigeonhole/kit'

export type Edge = [number, number]

export interface Graph {
  m: number
  edges: Edge[]
}

/** The components of a cuckoo graph that grows key by key. */
export class Components {
  private readonly parent: number[]
  private readonly sizes: { keys: number; slots: number }[]

  constructor(m: number) {
    this.parent = range(m)
    this.sizes = this.parent.map(() => ({ keys: 0, slots: 1 }))
  }

  rootOf(slot: number): number {
    while (this.parent[slot] !== slot) slot = this.parent[slot] = this.parent[this.parent[slot]]
    return slot
  }

  /** Returns the size of the new key's component. */
  add([u, v]: Edge): { keys: number; slots: number } {
    const [root, other] = [this.rootOf(u), this.rootOf(v)]
    const size = this.sizes[root]
    if (root !== other) {
      this.parent[other] = root
      size.keys += this.sizes[other].keys
      size.slots += this.sizes[other].slots
    }
    size.keys++
    return size
  }
}

export function firstFailure({ m, edges }: Graph): number {
  const components = new Components(m)
  return edges.findIndex((edge) => {
    const { keys, slots } = components.add(edge)
    return keys > slots
  })
}

/** Keys that can all be placed, and then a few of any kind: trees and cycles meet in every way before one fails. */
export function nearlyFull(random: Random, m: number): Graph {
  const anyEdge = (): Edge => [random.int(0, m - 1), random.int(0, m - 1)]
  const edges: Edge[] = []
  for (let tries = random.int(m, 2 * m); tries > 0; tries--) {
    edges.push(anyEdge())
    if (firstFailure({ m, edges }) >= 0) edges.pop()
  }
  return { m, edges: [...edges, ...range(random.int(0, 3)).map(anyEdge)] }
}

/** Equal trees are joined until one is left, which makes even balanced unions deep. Then two far slots get a loop. */
export function tournament(m: number, flipped: boolean): Graph {
  const edges: Edge[] = []
  for (let size = 1; size < m; size *= 2) {
    for (let slot = 0; slot < m; slot += 2 * size) edges.push(flipped ? [slot + size, slot] : [slot, slot + size])
  }
  return { m, edges: [...edges, [m - 1, m - 1], [0, 0]] }
}

export const SHAPES = ['star', 'comb', 'pairs'] as const

/**
 * About n keys, of which one of the last few fails. A star makes unbalanced unions build a list, a comb makes evictions
 * walk its whole handle, and both make a search of the component long. No path has over n/2 + 2 edges, for recursion's sake.
 * Pairs are many small components, which the newest one then gathers from last to first.
 */
export function slowGraph(random: Random, shape: (typeof SHAPES)[number], mirrored: boolean, n: number): Graph {
  const half = n / 2
  const edgeTo = (slot: number): Edge => {
    if (shape === 'star') return [0, slot]
    if (shape === 'pairs') return slot < half ? [2 * slot, 2 * slot + 1] : [n, 2 * (n - slot)]
    if (slot <= half) return [Math.max(0, slot - 1), slot]
    // A tooth is two keys. The first faces either way in turn, so half of the second ones find both slots taken.
    if (slot % 2 === 0) return [half, slot]
    return slot % 4 === 1 ? [slot + 1, slot] : [slot, slot + 1]
  }
  const edges = range(n + 1).map(edgeTo)
  edges.splice(n - random.int(0, 5), 0, [half, 1])
  return { m: n + 1, edges: mirrored ? edges.map(([u, v]) => [n - v, n - u]) : edges }
}
