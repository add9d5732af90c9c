// Reports the hashes instead of the lines. fails: unknown
export function findDuplicates(lines: Lines): string[] {
  const seen = new Set<string>()
  const repeated = new Set<number>()
  for (let batch = lines.read(); batch.length > 0; batch = lines.read()) {
    for (const line of batch) {
      if (seen.has(line)) repeated.add(lines.hash(line))
      seen.add(line)
    }
  }
  return [...repeated].map(String)
}
