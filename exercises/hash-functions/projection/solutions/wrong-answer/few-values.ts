// Draws from the first thousand values only.
// fails: kit.drawTooNarrow
// Negating both arguments negates the result, so opposite differences reduce to one pair.
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b))

export function countBad(points: [bigint, bigint][]): number {
  const directions = new Set<string>()
  for (const [i, [x1, y1]] of points.entries()) {
    for (const [x2, y2] of points.slice(0, i)) {
      const [dx, dy] = [x2 - x1, y2 - y1]
      const unit = gcd(dx, dy)
      directions.add(`${dy / unit}/${dx / unit}`)
    }
  }
  return directions.size
}

export function drawGood(points: [bigint, bigint][], m: number, rng: Rng): number {
  for (;;) {
    const s = rng.below(BigInt(Math.min(m, 1000)))
    if (new Set(points.map(([x, y]) => x + s * y)).size === points.length) return Number(s)
  }
}
