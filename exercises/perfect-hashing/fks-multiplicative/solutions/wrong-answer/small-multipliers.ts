// Draws only from the lower half. fails: kit.drawUneven
const hash = (c: bigint, p: bigint, m: number, x: bigint): number => Number(((c * x) % p) % BigInt(m))

/** Draws until the keys collide in at most `allowed` ordered pairs. */
function spread(keys: bigint[], p: bigint, m: number, allowed: number, rng: Rng): [bigint, bigint[][]] {
  for (;;) {
    const c = 1n + rng.below(p > 2n ** 32n ? p / 2n : p - 1n)
    const lists = Array.from({ length: m }, (): bigint[] => [])
    let count = 0
    for (const key of keys) count += 2 * (lists[hash(c, p, m, key)].push(key) - 1)
    if (count <= allowed) return [c, lists]
  }
}

export function build(keys: bigint[], p: bigint, rng: Rng) {
  const m = 2 * keys.length
  const [top, groups] = spread(keys, p, m, m, rng)
  const buckets = groups.map((group) => {
    const [c, lists] = spread(group, p, 2 * group.length ** 2, 0, rng)
    return { c, cells: lists.map((list) => list[0] ?? null) }
  })
  return { c: top, buckets }
}

export function contains(table: Table, p: bigint, x: bigint): boolean {
  if (table.m === 0) return false
  const bucket = hash(table.c, p, table.m, x)
  const size = table.size(bucket)
  if (size === 0) return false
  return table.cell(bucket, hash(table.multiplier(bucket), p, size, x)) === x
}
