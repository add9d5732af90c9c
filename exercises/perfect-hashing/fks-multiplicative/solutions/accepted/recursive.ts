// Retries by recursion, draws from coins, and finds the collisions by sorting.
const hash = (c: bigint, p: bigint, m: number, x: bigint) => Number(((c * x) % p) % BigInt(m))

function draw(p: bigint, rng: Rng): bigint {
  let c = 0n
  for (let reach = 1n; reach < p; reach *= 2n) if (rng.coin()) c += reach
  return c > 0n && c < p ? c : draw(p, rng)
}

function multiplier(keys: bigint[], p: bigint, m: number, allowed: number, rng: Rng): bigint {
  if (keys.length < 2) return p - 1n
  const c = draw(p, rng)
  const slots = keys.map((key) => hash(c, p, m, key)).sort((a, b) => a - b)
  let [count, run] = [0, 0]
  slots.forEach((slot, i) => (count += 2 * (run = slot === slots[i - 1] ? run + 1 : 0)))
  return count <= allowed ? c : multiplier(keys, p, m, allowed, rng)
}

export function build(keys: bigint[], p: bigint, rng: Rng) {
  const m = 2 * keys.length
  const top = multiplier(keys, p, m, m, rng)
  const groups = Map.groupBy(keys, (key) => hash(top, p, m, key))
  const buckets = Array.from({ length: m }, (_, i) => {
    const group = groups.get(i)
    if (!group) return { c: 0, cells: [] }
    const cells = Array(2 * group.length ** 2).fill(null)
    const c = multiplier(group, p, cells.length, 0, rng)
    for (const key of group) cells[hash(c, p, cells.length, key)] = key
    return { c, cells }
  })
  return { c: top, buckets }
}

export function contains(table: Table, p: bigint, x: bigint) {
  try {
    const i = hash(table.c, p, table.m, x)
    return table.cell(i, hash(table.multiplier(i), p, table.size(i), x)) === x
  } catch {
    return false
  }
}
