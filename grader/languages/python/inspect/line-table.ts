/** The kinds of entry in a code object's `co_linetable`. Those below `oneLine` stay on the line. */
const KIND = { oneLine: 10, noColumns: 13, long: 14, none: 15 }

/** The line of each two-byte instruction, or 0. */
export function decodeLines(table: Uint8Array, firstLine: number, instructions: number): Int32Array {
  const lines = new Int32Array(instructions)
  let at = 0
  const signedNumber = (): number => {
    let value = 0
    for (let shift = 0, hasMore = true; hasMore; shift += 6) {
      hasMore = (table[at] & 64) !== 0
      value |= (table[at++] & 63) << shift
    }
    return value & 1 ? -(value >> 1) : value >> 1
  }
  let line = firstLine
  let instruction = 0
  while (at < table.length) {
    const head = table[at++]
    const kind = (head >> 3) & 15
    if (kind === KIND.noColumns || kind === KIND.long) line += signedNumber()
    else if (kind >= KIND.oneLine && kind < KIND.noColumns) line += kind - KIND.oneLine
    lines.fill(kind === KIND.none ? 0 : line, instruction, (instruction += (head & 7) + 1))
    // Only the first byte of an entry has its high bit set. The rest are columns.
    while (at < table.length && table[at] < 128) at++
  }
  return lines
}
