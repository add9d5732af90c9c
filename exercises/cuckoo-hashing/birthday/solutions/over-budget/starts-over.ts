// Starts the product again for every k, which takes m steps in all. fails: kit.callOutOfFuel
export function noCollision(m: number, k: number): [bigint, bigint] {
  let ways = 1n
  for (let i = 0; i < k; i++) ways *= BigInt(m - i)
  return [ways, BigInt(m) ** BigInt(k)]
}

export function threshold(m: number): number {
  for (let k = 2; ; k++) {
    let clear = 1
    for (let i = 0; i < k; i++) clear *= (m - i) / m
    if (clear <= 0.5) return k
  }
}
