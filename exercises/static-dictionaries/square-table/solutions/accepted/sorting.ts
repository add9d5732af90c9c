// Sorts the keys by cell, hashing anew at each comparison.
export function findPerfect(keys: bigint[], family: Family): number {
  const id = family.draw()
  const gap = (x: bigint, y: bigint): number => family.hash(id, x) - family.hash(id, y)
  const sorted = [...keys].sort(gap)
  return sorted.some((key, i) => i > 0 && gap(sorted[i - 1], key) === 0) ? findPerfect(keys, family) : id
}
