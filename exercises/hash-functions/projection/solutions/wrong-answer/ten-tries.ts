// Gives up after ten draws.
// fails: merges
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b))
const abs = (a: bigint): bigint => (a < 0n ? -a : a)

export function countBad(points: [bigint, bigint][]): number {
  const directions = new Set<string>()
  for (const [i, [x1, y1]] of points.entries()) {
    for (const [x2, y2] of points.slice(0, i)) {
      const [dx, dy] = [x2 - x1, y2 - y1]
      const divisor = gcd(abs(dx), abs(dy))
      const unit = dx < 0n ? -divisor : divisor
      directions.add(dx === 0n ? 'vertical' : `${dy / unit}/${dx / unit}`)
    }
  }
  return directions.size
}

export function drawGood(points: [bigint, bigint][], m: number, rng: Rng): number {
  for (let tries = 1; ; tries++) {
    const s = rng.below(BigInt(m))
    if (tries === 10 || new Set(points.map(([x, y]) => x + s * y)).size === points.length) return Number(s)
  }
}
