const BITS = 1 << 23
const PROBES = 3

function forEachLine(lines: Lines, visit: (line: string) => void): void {
  lines.rewind()
  for (let batch = lines.read(); batch.length > 0; batch = lines.read()) batch.forEach(visit)
}

export function findDuplicates(lines: Lines): string[] {
  const filter = new Uint8Array(BITS / 8)
  const suspects = new Set<number>()
  forEachLine(lines, (line) => {
    const hash = lines.hash(line)
    let isNew = false
    for (let probe = 0; probe < PROBES; probe++) {
      const bit = (hash + probe * (hash >>> 12)) & (BITS - 1)
      if (!(filter[bit >> 3] & (1 << (bit & 7)))) isNew = true
      filter[bit >> 3] |= 1 << (bit & 7)
    }
    if (!isNew) suspects.add(hash)
  })

  const seen = new Set<string>()
  const repeated = new Set<string>()
  forEachLine(lines, (line) => {
    if (!suspects.has(lines.hash(line))) return
    if (seen.has(line)) repeated.add(line)
    seen.add(line)
  })
  return [...repeated]
}
