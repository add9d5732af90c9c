// Skips a key whose two slots agree.
// fails: missed
export function firstFailure(m: number, edges: [number, number][]): number {
  const parent = Array.from({ length: m }, (_, slot) => slot)
  const cyclic = new Array<boolean>(m).fill(false)
  const find = (slot: number): number => {
    while (parent[slot] !== slot) slot = parent[slot] = parent[parent[slot]]
    return slot
  }
  for (let i = 0; i < edges.length; i++) {
    if (edges[i][0] === edges[i][1]) continue
    const u = find(edges[i][0])
    const v = find(edges[i][1])
    if (cyclic[u] && cyclic[v]) return i
    cyclic[v] = u === v || cyclic[u] || cyclic[v]
    parent[u] = v
  }
  return -1
}
