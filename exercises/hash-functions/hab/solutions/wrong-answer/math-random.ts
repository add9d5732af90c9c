// Takes a from Math.random.
// fails: unevenPair
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return Number(((a * x + b) % p) % BigInt(m))
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  const pick = (n: bigint): bigint => BigInt(Math.floor(Math.random() * Number(n)))
  return [1n + pick(p - 1n), rng.below(p)]
}
