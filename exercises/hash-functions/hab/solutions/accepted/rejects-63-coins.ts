// Fewer than 64 bits are enough when the uneven rest is drawn again.
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return Number(((a * x + b) % p) % BigInt(m))
}

function below(n: bigint, rng: Rng): bigint {
  for (;;) {
    let x = 0n
    for (let i = 0; i < 63; i++) x = 2n * x + BigInt(rng.coin())
    if (x >= 2n ** 63n % n) return x % n
  }
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  return [1n + below(p - 1n, rng), below(p, rng)]
}
