// Takes the power in floating point.
// fails: wrongChance
export function noCollision(m: number, k: number): [bigint, bigint] {
  let ways = 1n
  for (let i = 0; i < k; i++) ways *= BigInt(m - i)
  return [ways, BigInt(Math.min(m ** k, Number.MAX_VALUE))]
}

export function threshold(m: number): number {
  let k = 0
  for (let clear = 1; clear > 0.5; k++) clear *= (m - k) / m
  return k
}
