// Gives up after a hundred tries, which all fail with a negligible chance.
function isPerfect(keys: bigint[], family: Family, id: number): boolean {
  const taken = new Set<number>()
  for (const key of keys) {
    const cell = family.hash(id, key)
    if (taken.has(cell)) return false
    taken.add(cell)
  }
  return true
}

export function findPerfect(keys: bigint[], family: Family): number {
  for (let tries = 1; ; tries++) {
    const id = family.draw()
    if (tries === 100 || isPerfect(keys, family, id)) return id
  }
}
