// Remembers the hash of every line in a set. fails: guest.memory-limit
function* all(lines: Lines): Iterable<string> {
  lines.rewind()
  for (let batch = lines.read(); batch.length > 0; batch = lines.read()) yield* batch
}

export function findDuplicates(lines: Lines): string[] {
  const hashes = new Set<number>()
  const suspects = new Set<number>()
  for (const line of all(lines)) {
    const hash = lines.hash(line)
    if (hashes.has(hash)) suspects.add(hash)
    hashes.add(hash)
  }
  const counts = new Map<string, number>()
  for (const line of all(lines)) {
    if (suspects.has(lines.hash(line))) counts.set(line, (counts.get(line) ?? 0) + 1)
  }
  return [...counts.keys()].filter((line) => counts.get(line)! > 1)
}
