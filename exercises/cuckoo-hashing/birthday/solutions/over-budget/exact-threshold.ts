// Keeps the exact fraction, which grows to millions of bits.
// fails: kit.callOutOfFuel
export function noCollision(m: number, k: number): [bigint, bigint] {
  let ways = 1n
  for (let i = 0; i < k; i++) ways *= BigInt(m - i)
  return [ways, BigInt(m) ** BigInt(k)]
}

export function threshold(m: number): number {
  let k = 0
  for (let ways = 1n, all = 1n; 2n * ways > all; k++) {
    ways *= BigInt(m - k)
    all *= BigInt(m)
  }
  return k
}
