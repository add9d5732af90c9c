// As many coins as the largest prime has bits, and no rejection. fails: kit.drawUneven
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return Number(((a * x + b) % p) % BigInt(m))
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  const bits = () => Array.from({ length: 61 }).reduce((x: bigint) => 2n * x + BigInt(rng.coin()), 0n)
  return [1n + (bits() % (p - 1n)), bits() % p]
}
