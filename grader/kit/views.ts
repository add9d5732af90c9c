import type { Cell, Label, TableView, Tone } from '../picture'

/** A table cell; `null` is an empty one. */
export function cell(value: bigint | number | Label | null, tone?: Tone | false): Cell {
  const label = typeof value === 'bigint' || typeof value === 'number' ? String(value) : value
  return tone ? { value: label, tone } : label
}

/** One row of cells under their indexes. */
export function arrayView(title: Label, cells: Cell[]): TableView {
  return { kind: 'table', title, columns: cells.map((_, index) => String(index)), rows: [{ cells }] }
}
