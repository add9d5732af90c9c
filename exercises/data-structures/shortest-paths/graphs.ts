import { range, type Random } from 'pigeonhole/kit'

export type Edge = [from: number, to: number, weight: number]

export interface Graph {
  n: number
  edges: Edge[]
  source: number
}

export const MAX_WEIGHT = 1e9

/** The first few edges leave the source, so that it is never cut off. */
export function randomGraph(random: Random, n: number, m: number, maxWeight: number): Graph {
  const vertex = () => random.int(0, n - 1)
  const source = vertex()
  const fromSource = Math.min(10, m / 4)
  const edges = range(m).map((i): Edge => [i < fromSource ? source : vertex(), vertex(), random.int(0, maxWeight)])
  return { n, edges, source }
}

/** The same graph, with its vertices and its edges in random order. */
export function scrambled(random: Random, { n, edges, source }: Graph): Graph {
  const name = random.shuffled(range(n))
  const renamed = edges.map(([from, to, weight]): Edge => [name[from], name[to], weight])
  return { n, edges: random.shuffled(renamed), source: name[source] }
}

/**
 * A path of `size` vertices, each of which offers a shorter way to a hub than the one before, and `size` leaves behind
 * the hub. Code that goes through the hub's edges for each offer takes size² steps. So does a scan for the nearest
 * vertex, since all leaves wait at once. Every second vertex of the path also has a dead end, which is nearer than its
 * successor. Without those, a queue that puts a vertex first if it is nearer than the first would keep the hub waiting.
 */
export function hubGraph(random: Random, size: number): Graph {
  const hub = size
  const edges = range(size).flatMap((i): Edge[] => [
    [i, i + 1, 1],
    [i, hub, 2 * (size - i)],
    [hub, hub + 1 + i, random.int(0, MAX_WEIGHT)],
  ])
  const deadEnds = range(size >> 1).map((i): Edge => [2 * i, 2 * size + 1 + i, 0])
  return scrambled(random, { n: 2 * size + 1 + deadEnds.length, edges: [...edges, ...deadEnds], source: 0 })
}

/**
 * A random graph, in which the last quarter of the vertices are one road of heavy edges. Distances along it outgrow a large
 * number that stands for infinity, and cannot share a floating-point number with a vertex.
 */
export function graphWithRoad(random: Random, n: number, m: number): Graph {
  const length = n >> 2
  const { n: first, edges, source } = randomGraph(random, n - length, m - length, MAX_WEIGHT)
  const road = range(first, n).map((to): Edge => [to === first ? source : to - 1, to, MAX_WEIGHT - random.int(0, 1000)])
  return { n, edges: [...edges, ...road], source }
}

/** Dijkstra's algorithm, on a tournament tree: each node holds the nearest waiting vertex below it. */
export function shortestDistances({ n, edges, source }: Graph): number[] {
  const firstEdge = new Int32Array(n).fill(-1)
  const nextEdge = new Int32Array(edges.length)
  edges.forEach(([from], index) => {
    nextEdge[index] = firstEdge[from]
    firstEdge[from] = index
  })

  const nobody = n
  const distance = new Float64Array(n + 1).fill(Infinity)
  const nearest = new Int32Array(2 * n).fill(nobody)
  const setLeaf = (vertex: number, value: number): void => {
    nearest[n + vertex] = value
    for (let node = (n + vertex) >> 1; node > 0; node >>= 1) {
      const left = nearest[2 * node]
      const right = nearest[2 * node + 1]
      nearest[node] = distance[left] <= distance[right] ? left : right
    }
  }

  distance[source] = 0
  for (let from = source; from !== nobody; from = nearest[1]) {
    setLeaf(from, nobody)
    for (let index = firstEdge[from]; index >= 0; index = nextEdge[index]) {
      const [, to, weight] = edges[index]
      if (distance[from] + weight >= distance[to]) continue
      distance[to] = distance[from] + weight
      setLeaf(to, to)
    }
  }
  return Array.from(distance.subarray(0, n))
}
