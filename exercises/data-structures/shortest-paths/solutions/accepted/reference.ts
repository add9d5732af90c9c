type Entry = { distance: number; vertex: number }

function push(heap: Entry[], entry: Entry): void {
  let at = heap.length
  while (at > 0 && heap[(at - 1) >> 1].distance > entry.distance) {
    heap[at] = heap[(at - 1) >> 1]
    at = (at - 1) >> 1
  }
  heap[at] = entry
}

function pop(heap: Entry[]): Entry {
  const top = heap[0]
  const last = heap.pop()!
  if (heap.length === 0) return top
  let at = 0
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].distance < heap[child].distance) child++
    if (last.distance <= heap[child].distance) break
    heap[at] = heap[child]
    at = child
  }
  heap[at] = last
  return top
}

export function distances(n: number, edges: [number, number, number][], source: number): number[] {
  const leaving = Array.from({ length: n }, (): typeof edges => [])
  for (const edge of edges) leaving[edge[0]].push(edge)

  const best: number[] = new Array(n).fill(Infinity)
  best[source] = 0
  const heap = [{ distance: 0, vertex: source }]
  while (heap.length > 0) {
    const { distance, vertex } = pop(heap)
    if (distance > best[vertex]) continue
    for (const edge of leaving[vertex]) {
      const offer = distance + edge[2]
      if (offer < best[edge[1]]) {
        best[edge[1]] = offer
        push(heap, { distance: offer, vertex: edge[1] })
      }
    }
  }
  return best
}
