// Leaves out the vertices that it does not reach. fails: count
export function distances(n: number, edges: [number, number, number][], source: number): number[] {
  const best: number[] = new Array(n).fill(Infinity)
  best[source] = 0
  for (let round = 1; round < n; round++) {
    for (const [from, to, weight] of edges) {
      best[to] = Math.min(best[to], best[from] + weight)
    }
  }
  return best.filter((distance) => distance < Infinity)
}
