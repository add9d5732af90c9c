// Walks through the pairs of each bucket. fails: kit.growsTooFast
export function buckets(keys: bigint[], c: bigint, p: bigint, m: number): bigint[][] {
  const lists = Array.from({ length: m }, (): bigint[] => [])
  for (const key of keys) lists[Number(((c * key) % p) % BigInt(m))].push(key)
  return lists
}

export function collisions(keys: bigint[], c: bigint, p: bigint, m: number): number {
  let count = 0
  for (const list of buckets(keys, c, p, m)) for (const x of list) for (const y of list) if (x !== y) count++
  return count
}

export function bestMultiplier(keys: bigint[], p: bigint, m: number): bigint {
  let best = 1n
  for (let c = 2n; c < p; c++) {
    if (collisions(keys, c, p, m) < collisions(keys, best, p, m)) best = c
  }
  return best
}
