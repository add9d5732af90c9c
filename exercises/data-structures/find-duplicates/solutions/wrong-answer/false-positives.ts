// Reports whatever the filter has seen, without a second pass. fails: once
export function findDuplicates(lines: Lines): string[] {
  const filter = new Uint8Array(1 << 20)
  const repeated = new Set<string>()
  for (let batch = lines.read(); batch.length > 0; batch = lines.read()) {
    for (const line of batch) {
      const bit = lines.hash(line) >>> 9
      if (filter[bit >> 3] & (1 << (bit & 7))) repeated.add(line)
      filter[bit >> 3] |= 1 << (bit & 7)
    }
  }
  return [...repeated]
}
