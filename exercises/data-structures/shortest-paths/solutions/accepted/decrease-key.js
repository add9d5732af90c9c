// Typed arrays throughout, and a heap of four children that holds each vertex once and moves it up when it improves.
export function distances(n, edges, source) {
  const first = new Int32Array(n).fill(-1)
  const next = new Int32Array(edges.length)
  for (let e = 0; e < edges.length; e++) {
    next[e] = first[edges[e][0]]
    first[edges[e][0]] = e
  }

  const distance = new Float64Array(n).fill(Infinity)
  const heap = new Int32Array(n)
  const place = new Int32Array(n).fill(-1)
  let size = 0

  function improve(vertex, value) {
    distance[vertex] = value
    let at = place[vertex] < 0 ? size++ : place[vertex]
    for (; at > 0 && distance[heap[(at - 1) >> 2]] > value; at = (at - 1) >> 2) {
      place[(heap[at] = heap[(at - 1) >> 2])] = at
    }
    place[(heap[at] = vertex)] = at
  }

  function takeNearest() {
    const nearest = heap[0]
    const last = heap[--size]
    for (let at = 0; ;) {
      let least = last
      const end = Math.min(4 * at + 5, size)
      for (let child = 4 * at + 1; child < end; child++) {
        if (distance[heap[child]] < distance[least]) least = heap[child]
      }
      const below = place[least]
      place[(heap[at] = least)] = at
      if (least === last) return nearest
      at = below
    }
  }

  improve(source, 0)
  while (size > 0) {
    const from = takeNearest()
    for (let e = first[from]; e >= 0; e = next[e]) {
      const offer = distance[from] + edges[e][2]
      if (offer < distance[edges[e][1]]) improve(edges[e][1], offer)
    }
  }
  return distance
}
