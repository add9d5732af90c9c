// Searches a list, which compares all pairs.
// fails: kit.growsTooFast
function isPerfect(keys: bigint[], family: Family, id: number): boolean {
  const taken: number[] = []
  for (const key of keys) {
    const cell = family.hash(id, key)
    if (taken.includes(cell)) return false
    taken.push(cell)
  }
  return true
}

export function findPerfect(keys: bigint[], family: Family): number {
  while (true) {
    const id = family.draw()
    if (isPerfect(keys, family, id)) return id
  }
}
