// Multiplies by doubling, and draws from coins by rejection.
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  let total = b
  for (let double = a; x > 0n; x >>= 1n, double = (2n * double) % p) {
    if (x & 1n) total = (total + double) % p
  }
  return Number(total % BigInt(m))
}

function bits(p: bigint, rng: Rng): bigint {
  let value = 0n
  for (let reach = 1n; reach < p; reach *= 2n) value = 2n * value + (rng.coin() ? 1n : 0n)
  return value
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  for (;;) {
    const [a, b] = [bits(p, rng), bits(p, rng)]
    if (a > 0n && a < p && b < p) return [a, b]
  }
}
