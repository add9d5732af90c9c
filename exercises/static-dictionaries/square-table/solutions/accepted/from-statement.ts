export function findPerfect(keys: bigint[], family: Family): number {
  const id = family.draw()
  const cells = Float64Array.from(keys, (key) => family.hash(id, key)).sort()
  return cells.some((cell, i) => cell === cells[i + 1]) ? findPerfect(keys, family) : id
}
