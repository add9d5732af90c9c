// Keeps each sum in 32 bits. fails: wrapped
export function distances(n: number, edges: [number, number, number][], source: number): number[] {
  const best: number[] = new Array(n).fill(Infinity)
  best[source] = 0
  for (let round = 1; round < n; round++) {
    for (const [from, to, weight] of edges) {
      if (best[from] + weight < best[to]) best[to] = (best[from] + weight) >>> 0
    }
  }
  return best
}
