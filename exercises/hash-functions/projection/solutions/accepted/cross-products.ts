// Compares all pairs of pairs, and reduces 64 random bits.
function differences(points: [bigint, bigint][]): [bigint, bigint][] {
  return points.flatMap(([x1, y1], i) => points.slice(i + 1).map(([x2, y2]): [bigint, bigint] => [x2 - x1, y2 - y1]))
}

export function countBad(points: [bigint, bigint][]): number {
  const all = differences(points)
  return all.filter(([a, b], i) => all.findIndex(([c, d]) => a * d === b * c) === i).length
}

export function drawGood(points: [bigint, bigint][], m: number, rng: Rng): bigint {
  const s = rng.below(2n ** 64n) % BigInt(m)
  return differences(points).some(([dx, dy]) => dx + s * dy === 0n) ? drawGood(points, m, rng) : s
}
