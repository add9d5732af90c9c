// Sorts by hash, fills each bucket backwards, and takes the last of the best multipliers by comparing all pairs.
const hash = (c: bigint, p: bigint, m: number, x: bigint) => Number(((c * x) % p) % BigInt(m))

export function buckets(keys: bigint[], c: bigint, p: bigint, m: number) {
  const sorted = keys.map((key) => ({ key, slot: hash(c, p, m, key) })).sort((a, b) => b.slot - a.slot)
  return Array.from({ length: m }, (_, slot) => {
    const list: bigint[] = []
    while (sorted.at(-1)?.slot === slot) list.push(sorted.pop()!.key)
    return list
  })
}

export function collisions(keys: bigint[], c: bigint, p: bigint, m: number) {
  const slots = keys.map((key) => hash(c, p, m, key)).sort((a, b) => a - b)
  let [count, run] = [0n, 0n]
  slots.forEach((slot, i) => {
    run = slot === slots[i - 1] ? run + 1n : 0n
    count += 2n * run
  })
  return count
}

export function bestMultiplier(keys: bigint[], p: bigint, m: number) {
  const counts = Array.from({ length: Number(p) - 1 }, (_, i) => {
    const h = (x: bigint) => hash(BigInt(i + 1), p, m, x)
    return keys.flatMap((x) => keys.filter((y) => x !== y && h(x) === h(y))).length
  })
  return counts.lastIndexOf(Math.min(...counts)) + 1
}
