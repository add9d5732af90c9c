// Passes each draw through a double.
// fails: kit.drawBiasedBit
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return Number(((a * x + b) % p) % BigInt(m))
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  const rounded = (n: bigint): bigint => BigInt(Number(rng.below(n))) % n
  return [1n + rounded(p - 1n), rounded(p)]
}
