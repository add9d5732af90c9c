// Walks along edges in both directions. fails: noPath
export function distances(n: number, edges: [number, number, number][], source: number): number[] {
  const best: number[] = new Array(n).fill(Infinity)
  best[source] = 0
  for (let round = 1; round < n; round++) {
    for (const [from, to, weight] of edges) {
      best[to] = Math.min(best[to], best[from] + weight)
      best[from] = Math.min(best[from], best[to] + weight)
    }
  }
  return best
}
