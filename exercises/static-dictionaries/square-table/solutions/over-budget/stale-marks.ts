// Keeps the marks of earlier tries.
// fails: noEnd
function isPerfect(keys: bigint[], family: Family, id: number, taken: Set<number>): boolean {
  for (const key of keys) {
    const cell = family.hash(id, key)
    if (taken.has(cell)) return false
    taken.add(cell)
  }
  return true
}

export function findPerfect(keys: bigint[], family: Family): number {
  const taken = new Set<number>()
  while (true) {
    const id = family.draw()
    if (isPerfect(keys, family, id, taken)) return id
  }
}
