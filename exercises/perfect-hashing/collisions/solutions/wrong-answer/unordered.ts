// Counts each pair once. fails: unordered
export function buckets(keys: bigint[], c: bigint, p: bigint, m: number): bigint[][] {
  const lists = Array.from({ length: m }, (): bigint[] => [])
  for (const key of keys) lists[Number(((c * key) % p) % BigInt(m))].push(key)
  return lists
}

export function collisions(keys: bigint[], c: bigint, p: bigint, m: number): number {
  let count = 0
  for (const { length } of buckets(keys, c, p, m)) count += (length * (length - 1)) / 2
  return count
}

export function bestMultiplier(keys: bigint[], p: bigint, m: number): bigint {
  let best = 1n
  for (let c = 2n; c < p; c++) {
    if (collisions(keys, c, p, m) < collisions(keys, best, p, m)) best = c
  }
  return best
}
