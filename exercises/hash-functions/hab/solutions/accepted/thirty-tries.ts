// Gives up after thirty tries. At least half succeed, so that has a chance just below 1e-9.
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return Number(((a * x + b) % p) % BigInt(m))
}

function between(low: bigint, p: bigint, rng: Rng): bigint {
  const width = 1n << BigInt((p - 1n).toString(2).length)
  for (let tries = 0; tries < 30; tries++) {
    const value = rng.below(width)
    if (low <= value && value < p) return value
  }
  throw new Error('thirty bad draws in a row')
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  return [between(1n, p, rng), between(0n, p, rng)]
}
