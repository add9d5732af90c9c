// Computes c in floating point, and lands just above a whole number.
// fails: notLeast
export function pathChance(m: number, n: number, k: number): [number, number] {
  const edges: [number, number][] = []
  const visited: boolean[] = []
  const reaches = (slot: number, steps: number): boolean => {
    if (visited[slot]) return false
    if (steps === 0) return slot === 1
    visited[slot] = true
    const found = edges.some((e) => (e[0] === slot && reaches(e[1], steps - 1)) || (e[1] === slot && reaches(e[0], steps - 1)))
    visited[slot] = false
    return found
  }
  const count = (key: number): number => {
    if (key === n) return reaches(0, k) ? 1 : 0
    let hits = 0
    for (let u = 0; u < m; u++) {
      for (let v = u; v < m; v++) {
        edges[key] = [u, v]
        hits += (u === v ? 1 : 2) * count(key + 1)
      }
    }
    return hits
  }
  return [count(0), m ** (2 * n)]
}

export function meanPathBound(m: number, n: number): [bigint, bigint] | null {
  if (m <= 2 * n) return null
  return [BigInt(m) * BigInt(2 * n), BigInt(m - 2 * n) ** 2n]
}

export function leastTable(n: number, rehashes: number, builds: number): number {
  return Math.ceil(2 * n * (2 + builds / rehashes))
}
