// Overlooks a collision in cell 0.
// fails: collision
function isPerfect(keys: bigint[], family: Family, id: number): boolean {
  const taken = new Set<number>()
  for (const key of keys) {
    const cell = family.hash(id, key)
    if (cell && taken.has(cell)) return false
    taken.add(cell)
  }
  return true
}

export function findPerfect(keys: bigint[], family: Family): number {
  while (true) {
    const id = family.draw()
    if (isPerfect(keys, family, id)) return id
  }
}
