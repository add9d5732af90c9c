// Too few bits to reduce: some values get three chances and others two. fails: kit.drawUneven
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return Number(((a * x + b) % p) % BigInt(m))
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  return [1n + (rng.below(2n ** 62n) % (p - 1n)), rng.below(2n ** 62n) % p]
}
