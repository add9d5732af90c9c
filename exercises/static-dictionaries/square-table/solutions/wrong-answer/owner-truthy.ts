// Tests the owner for truth, so a collision with key 0 is missed.
// fails: collision
export function findPerfect(keys: bigint[], family: Family): number {
  const id = family.draw()
  const owner: Record<string, bigint> = {}
  for (const key of [...keys].reverse()) {
    if (owner['c' + family.hash(id, key)]) return findPerfect(keys, family)
    owner['c' + family.hash(id, key)] = key
  }
  return id
}
