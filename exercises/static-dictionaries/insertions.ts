import { cell, range, type Label, type TableView } from 'pigeonhole/kit'

export interface Insertion {
  key: number
  /** The slots that the key tried. It stays in the last one. */
  probes: number[]
  /** The table afterwards. */
  cells: (number | null)[]
}

/** Open addressing. `probe` gives a key's i-th slot, counted from 0, and must reach every slot within 2m probes. */
export function insertAll(keys: number[], m: number, probe: (key: number, i: number) => number): Insertion[] {
  const cells = range(m).map((): number | null => null)
  return keys.map((key) => {
    const sequence = range(2 * m).map((i) => probe(key, i))
    const last = sequence.findIndex((slot) => cells[slot] === null)
    cells[sequence[last]] = key
    return { key, probes: sequence.slice(0, last + 1), cells: [...cells] }
  })
}

export const finalCells = (insertions: Insertion[]): (number | null)[] => insertions[insertions.length - 1].cells

/** Whether at least two keys collide, one of them more than once, and the whole is still short enough for a pencil. */
export function isWorthTracing(insertions: Insertion[]): boolean {
  const lengths = insertions.map(({ probes }) => probes.length)
  const longest = Math.max(...lengths)
  return lengths.filter((length) => length > 1).length >= 2 && longest >= 3 && longest <= 5
}

/** The table after each insertion, in a row that is labelled with the key and its probes. */
export function insertionsView(title: Label, insertions: Insertion[]): TableView {
  const rows = insertions.map(({ key, probes, cells }) => ({
    label: `${key} (${probes.join(' → ')})`,
    cells: cells.map((held) => cell(held, held === key && 'active')),
  }))
  return { kind: 'table', title, columns: finalCells(insertions).map((_, slot) => String(slot)), rows }
}
