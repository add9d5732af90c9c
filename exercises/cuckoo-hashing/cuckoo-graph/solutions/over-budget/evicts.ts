// Runs the cuckoo table itself.
// fails: kit.growsTooFast
export function firstFailure(m: number, edges: [number, number][]): number {
  const table = new Array<number>(m).fill(-1)
  return edges.findIndex(([u, v], i) => {
    let [key, slot] = [i, table[v] < 0 ? v : u]
    for (let writes = 0; writes <= 2 * i; writes++) {
      const evicted = table[slot]
      table[slot] = key
      if (evicted < 0) return false
      key = evicted
      slot = edges[key][0] + edges[key][1] - slot
    }
    return true
  })
}
