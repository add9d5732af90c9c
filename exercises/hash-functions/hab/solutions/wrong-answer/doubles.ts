// Computes in floating point.
// fails: inexact
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return ((Number(a) * Number(x) + Number(b)) % Number(p)) % m
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  return [1n + rng.below(p - 1n), rng.below(p)]
}
