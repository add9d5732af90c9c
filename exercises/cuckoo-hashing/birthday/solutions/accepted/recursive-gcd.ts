// Reduces once, with a recursive gcd, and adds up logarithms.
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b))

export function noCollision(m: number, k: number): [bigint, bigint] {
  const falling = (i: number): bigint => (i === k ? 1n : BigInt(m - i) * falling(i + 1))
  const [ways, all] = [falling(0), BigInt(m) ** BigInt(k)]
  const shared = gcd(ways, all)
  return [ways / shared, all / shared]
}

export function threshold(m: number): number {
  let k = 1
  for (let logClear = 0; logClear > Math.log(0.5); k++) logClear += Math.log(1 - k / m)
  return k
}
