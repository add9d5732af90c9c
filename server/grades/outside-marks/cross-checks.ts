// What tells that a row's marks are not in the columns where they seem to be, although each cell can be read.
import { fold } from '../../people/rosters/headers'
import { cleanCell } from '../../people/rosters/read-person'
import type { Layout } from './lay-out'
import { isTotal } from './read-header'
import { looksLikeMark, readNumber } from './read-mark'

/** A total may have been rounded to whole points. */
const ROUNDING = 0.5

/** Whether the row heads another table, which has a column of marks in another place. */
export function movesColumns(cells: string[], { columns }: Layout, markColumns: number[]): boolean {
  const texts = cells.slice(0, columns.length + 10).map((cell) => fold(cell.slice(0, 200)))
  const isHeader = texts.filter(Boolean).length > 1 && !markColumns.some((at) => looksLikeMark(cells[at] ?? ''))
  if (!isHeader) return false
  return markColumns.some((at) => {
    const { header } = columns[at]
    const name = fold(header)
    return name !== '' && !looksLikeMark(header) && texts[at] !== name && texts.includes(name)
  })
}

interface SummedRow {
  row: number
  cells: string[]
  sum: number
}

/**
 * The stated totals that differ from the sum of their row's marks, by the row's number. A column is taken for that sum
 * only if it is so in at least half of the rows: "Result" may be a percentage, or a grade.
 */
export function wrongTotals(rows: SummedRow[], { columns }: Layout, decimal: string | null): Map<number, string> {
  for (const [at, column] of columns.entries()) {
    if (column.use || !isTotal(column)) continue
    const stated = rows.flatMap(({ row, cells, sum }) => {
      const text = cleanCell(cells[at]?.slice(0, 80))
      const total = readNumber(text, decimal) ?? NaN
      return Number.isNaN(total) ? [] : { row, text, agrees: Math.abs(total - sum) <= ROUNDING }
    })
    const wrong = stated.filter(({ agrees }) => !agrees)
    if (stated.length > 0 && wrong.length <= stated.length / 2)
      return new Map(wrong.map(({ row, text }) => [row, text]))
  }
  return new Map()
}
