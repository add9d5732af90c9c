// Takes a and b from the same 64 bits.
// fails: kit.drawTooNarrow
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return Number(((a * x + b) % p) % BigInt(m))
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  const bits = rng.below(2n ** 64n)
  return [1n + (bits % (p - 1n)), bits % p]
}
