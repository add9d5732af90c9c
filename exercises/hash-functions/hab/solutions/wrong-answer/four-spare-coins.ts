// Tosses four coins more than p has bits, and reduces without ever drawing again.
// fails: kit.drawUneven
export function hash(a: bigint, b: bigint, p: bigint, m: number, x: bigint): number {
  return Number(((a * x + b) % p) % BigInt(m))
}

function coins(count: number, rng: Rng): bigint {
  let value = 0n
  for (let i = 0; i < count; i++) value = 2n * value + BigInt(rng.coin())
  return value
}

export function draw(p: bigint, rng: Rng): [bigint, bigint] {
  const count = p.toString(2).length + 4
  return [1n + (coins(count, rng) % (p - 1n)), coins(count, rng) % p]
}
