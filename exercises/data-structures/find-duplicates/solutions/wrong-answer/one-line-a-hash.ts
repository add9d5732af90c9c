// Keeps only the latest line for each hash, so a twin hides a repeat. fails: missing
export function findDuplicates(lines: Lines): string[] {
  const latest = new Map<number, string>()
  const repeated = new Set<string>()
  for (let batch = lines.read(); batch.length > 0; batch = lines.read()) {
    for (const line of batch) {
      if (latest.get(lines.hash(line)) === line) repeated.add(line)
      latest.set(lines.hash(line), line)
    }
  }
  return [...repeated]
}
