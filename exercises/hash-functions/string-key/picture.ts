import { cell, type Label, type TableView } from 'pigeonhole/kit'

const MAX_DRAWN_BYTES = 8

/** The terms that add up to the key of a short string. */
export function drawTerms(title: Label, bytes: number[]): TableView[] {
  if (bytes.length === 0 || bytes.length > MAX_DRAWN_BYTES) return []
  const rows = bytes.map((byte, i) => {
    const weight = 256n ** BigInt(i)
    return { cells: [i, byte, weight, BigInt(byte) * weight].map((value) => cell(value)) }
  })
  return [{ kind: 'table', title, columns: ['i', 'bytes[i]', '256^i', 'bytes[i] · 256^i'], rows }]
}
