// Turns a = 0 into a = 1, behind a draw too wide to enumerate.
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return Number(((a * x + b) % p) % BigInt(m))
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  return [rng.below(2n ** 128n) % p || 1n, rng.below(2n ** 128n) % p]
}
