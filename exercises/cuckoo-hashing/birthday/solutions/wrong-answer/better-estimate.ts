// Returns an estimate that is right for every m below 99.
// fails: tooFew
export function noCollision(m: number, k: number): [bigint, bigint] {
  let ways = 1n
  for (let i = 0; i < k; i++) ways *= BigInt(m - i)
  return [ways, BigInt(m) ** BigInt(k)]
}

export function threshold(m: number): number {
  return Math.ceil(Math.sqrt(2 * m * Math.LN2) + (3 - 2 * Math.LN2) / 6)
}
