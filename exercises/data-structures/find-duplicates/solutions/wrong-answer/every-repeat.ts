// Reports a line each time that it comes again. fails: twice
export function findDuplicates(lines: Lines): string[] {
  const seen = new Set<string>()
  const repeated: string[] = []
  for (let batch = lines.read(); batch.length > 0; batch = lines.read()) {
    for (const line of batch) {
      if (seen.has(line)) repeated.push(line)
      seen.add(line)
    }
  }
  return repeated
}
