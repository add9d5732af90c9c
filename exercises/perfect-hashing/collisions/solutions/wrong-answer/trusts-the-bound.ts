// Assumes that the best multiplier has Col <= n(n-1)/m. fails: outside
export function buckets(keys: bigint[], c: bigint, p: bigint, m: number): bigint[][] {
  const lists = Array.from({ length: m }, (): bigint[] => [])
  for (const key of keys) lists[Number(((c * key) % p) % BigInt(m))].push(key)
  return lists
}

export function collisions(keys: bigint[], c: bigint, p: bigint, m: number): number {
  let count = 0
  for (const { length } of buckets(keys, c, p, m)) count += length * (length - 1)
  return count
}

export function bestMultiplier(keys: bigint[], p: bigint, m: number): bigint {
  let best = 0n
  let least = (keys.length * (keys.length - 1)) / m
  for (let c = 1n; c < p; c++) {
    const count = collisions(keys, c, p, m)
    if (count <= least) [best, least] = [c, count]
  }
  return best
}
