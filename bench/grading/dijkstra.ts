/**
 * Dijkstra's algorithm as a student writes it, by language. `prepare(n)` makes a list of 5n edges on n vertices, the
 * same in each language. `solve(n)` is what is timed, and returns the sum of the distances.
 */
export const DIJKSTRA: Record<string, string> = {
  typescript: `
function push(heap, entry) {
  let at = heap.length
  heap.push(entry)
  while (at > 0) {
    const parent = (at - 1) >> 1
    if (heap[parent][0] <= entry[0]) break
    heap[at] = heap[parent]
    at = parent
  }
  heap[at] = entry
}

function pop(heap) {
  const top = heap[0]
  const last = heap.pop()
  if (heap.length === 0) return top
  let at = 0
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1][0] < heap[child][0]) child++
    if (last[0] <= heap[child][0]) break
    heap[at] = heap[child]
    at = child
  }
  heap[at] = last
  return top
}

const edges = []

export function prepare(n) {
  let state = 1
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound
  for (let i = 0; i < 5 * n; i++) edges.push([below(n), below(n), below(1000)])
}

export function solve(n) {
  const next = Array.from({ length: n }, () => [])
  for (const [u, v, weight] of edges) next[u].push([v, weight])
  const distance = new Array(n).fill(Infinity)
  distance[0] = 0
  const heap = [[0, 0]]
  let total = 0
  while (heap.length > 0) {
    const [d, u] = pop(heap)
    if (d > distance[u]) continue
    total += d
    for (const [v, weight] of next[u]) {
      if (d + weight < distance[v]) {
        distance[v] = d + weight
        push(heap, [d + weight, v])
      }
    }
  }
  return total
}
`,
  python: `
import heapq

edges = []

def prepare(n):
    state = 1

    def below(bound):
        nonlocal state
        state = state * 48271 % 2147483647
        return state % bound

    for _ in range(5 * n):
        edges.append((below(n), below(n), below(1000)))

def solve(n):
    next = [[] for _ in range(n)]
    for u, v, weight in edges:
        next[u].append((v, weight))
    distance = [float("inf")] * n
    distance[0] = 0
    heap = [(0, 0)]
    total = 0
    while heap:
        d, u = heapq.heappop(heap)
        if d > distance[u]:
            continue
        total += d
        for v, weight in next[u]:
            if d + weight < distance[v]:
                distance[v] = d + weight
                heapq.heappush(heap, (d + weight, v))
    return total
`,
}
