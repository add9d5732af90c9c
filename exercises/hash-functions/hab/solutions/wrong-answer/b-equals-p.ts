// Allows b = p.
// fails: outside
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return Number(((a * x + b) % p) % BigInt(m))
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  return [1n + rng.below(p - 1n), rng.below(p + 1n)]
}
