// No filter: a flat table of bare 32-bit hashes, which just fits. It is sized by the stream.
function* all(lines) {
  for (let batch; (batch = lines.read()).length;) yield* batch
  lines.rewind()
}

export function findDuplicates(lines) {
  const table = new Int32Array(Math.ceil(1.4 * lines.count) + 1)
  const suspects = new Set()
  for (const line of all(lines)) {
    const hash = lines.hash(line) | 1
    let at = (hash >>> 1) % table.length
    while (table[at] !== 0 && table[at] !== hash) at = (at + 1) % table.length
    if (table[at] === hash) suspects.add(hash)
    table[at] = hash
  }

  const counts = new Map()
  for (const line of all(lines)) {
    if (suspects.has(lines.hash(line) | 1)) counts.set(line, (counts.get(line) ?? 0) + 1)
  }
  return [...counts.keys()].filter((line) => counts.get(line) > 1).sort()
}
