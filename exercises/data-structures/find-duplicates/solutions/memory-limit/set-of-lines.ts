// Remembers every line. fails: guest.memory-limit
export function findDuplicates(lines: Lines): string[] {
  const seen = new Set<string>()
  const repeated = new Set<string>()
  for (let batch = lines.read(); batch.length > 0; batch = lines.read()) {
    for (const line of batch) {
      if (seen.has(line)) repeated.add(line)
      seen.add(line)
    }
  }
  return [...repeated]
}
