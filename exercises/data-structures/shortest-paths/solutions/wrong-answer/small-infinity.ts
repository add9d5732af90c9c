// Takes the largest weight for infinity. fails: missed
export function distances(n: number, edges: [number, number, number][], source: number): number[] {
  const best: number[] = new Array(n).fill(1e9)
  best[source] = 0
  for (let round = 1; round < n; round++) {
    for (const [from, to, weight] of edges) {
      best[to] = Math.min(best[to], best[from] + weight)
    }
  }
  return best.map((distance) => (distance < 1e9 ? distance : Infinity))
}
