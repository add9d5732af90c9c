// Where a file of marks has its header, and what its columns are.
import { untranslatedField } from '../../base/errors'
import { fold, meaningOf, phrases } from '../../people/rosters/headers'
import { cleanCell } from '../../people/rosters/read-person'
import { guessColumns, personFields, type FileColumn } from './guess-columns'
import type { ClassIndex } from './match-student'
import { isTotal, readHeader, targetFinder } from './read-header'
import { looksLikeMark, readNumber } from './read-mark'
import type { Target } from './targets'

export type ColumnDoubt = 'check-columns' | 'which-student' | 'which-marks' | 'used-twice'

export interface Layout {
  /** -1 when the students start at once. */
  headerIndex: number
  columns: (FileColumn & { use: string })[]
  doubt: ColumnDoubt | null
}

export const MAX_COLUMNS = 500
const FIRST_ROWS = 200

const MAXIMA =
  phrases(`points possible, possible, out of, max, maximum, max points, maximum points, max score, max marks,
  maximum grade, możliwe punkty, punkty do zdobycia, maks, maksimum, možné body, puntos posibles, máximo,
  възможни точки, максимум, макс`)
const STATISTICS = phrases(`total, totals, sum, average, avg, mean, median, min, minimum, count, std dev, stdev,
  standard deviation, class average, overall average, group average, razem, suma, średnia, mediana, celkem, průměr,
  medián, promedio, media, общо, средно, медиана`)

const isLabelled = (cells: string[], labels: Set<string>): boolean =>
  cells.slice(0, 10).some((cell) => labels.has(fold(cell.slice(0, 80))))

/** A row of maxima or of statistics, if it names no student. */
export function isSummary(cells: string[]): boolean {
  return isLabelled(cells, MAXIMA) || isLabelled(cells, STATISTICS)
}

export function namesStudent(cells: string[], students: ClassIndex): boolean {
  const texts = cells.slice(0, 20).map((cell) => cleanCell(cell.slice(0, 200)))
  return texts.some((text, at) => students.isNamedBy(text) || students.isNamedBy(`${text} ${texts[at + 1] ?? ''}`))
}

/** Of the rows above the first student, the one with the most headers that mean something. */
function findHeaderRow(rows: string[][], targets: Target[], students: ClassIndex): number {
  const targetsOf = targetFinder(targets)
  let best = { index: -1, known: 0, filled: 0 }
  for (const [index, row] of rows.slice(0, 50).entries()) {
    if (namesStudent(row, students)) break
    const cells = row
      .slice(0, MAX_COLUMNS)
      .map((cell) => cleanCell(cell.slice(0, 200)))
      .filter(Boolean)
    const words = cells.filter((cell) => !looksLikeMark(cell))
    const people = words.filter((word) => meaningOf(word)).length
    // Numbers are headers only beside one that names the students: "Name, 1, 2, 3".
    if (cells.length < 2 || (people === 0 && words.length < cells.length)) continue
    const headers = words.map((word) => readHeader(word, false))
    const known = 2 * people + headers.filter((header) => isTotal(header) || targetsOf(header).length > 0).length
    if (known > best.known || (known === best.known && cells.length > best.filled))
      best = { index, known, filled: cells.length }
  }
  return best.index
}

/** From a row such as Canvas's "Points Possible", or from the next column, as in Gradescope and Moodle. */
function statedMaximum(columns: FileColumn[], at: number, maxima: string[]): number | null {
  const next = columns.at(at + 1)
  const nextName = fold(next?.header ?? '')
  const isBeside = MAXIMA.has(nextName) || nextName === `${fold(columns[at].header)}maxpoints`
  const text = isBeside ? next!.values[0] : maxima[at]
  return readNumber(cleanCell(text), '.') || null
}

function doubtAbout(uses: string[], targets: Target[]): ColumnDoubt | null {
  const used = uses.filter(Boolean)
  const marked = targets.filter(({ key }) => used.includes(key))
  const hasItsTotalToo = marked.some(({ criterionId, exercise }) => criterionId !== null && used.includes(exercise))
  if (new Set(used).size < used.length || hasItsTotalToo) return 'used-twice'
  if (!personFields.some((field) => used.includes(field))) return 'which-student'
  return marked.length === 0 ? 'which-marks' : null
}

/** `chosen` has each column's use, and replaces the guess. */
export function layOut(rows: string[][], targets: Target[], students: ClassIndex, chosen?: string[]): Layout {
  const headerIndex = findHeaderRow(rows, targets, students)
  const headers = (rows[headerIndex] ?? []).slice(0, MAX_COLUMNS).map((cell) => cleanCell(cell.slice(0, 200)))
  const isCanvas = headers.some((header) => /\bSIS\b/.test(header))
  const isAboutNobody = (cells: string[]): boolean => isSummary(cells) && !namesStudent(cells, students)
  const start = rows.slice(headerIndex + 1, headerIndex + 1 + FIRST_ROWS).filter((cells) => !isAboutNobody(cells))
  const width = Math.min(MAX_COLUMNS, Math.max(headers.length, ...start.map(({ length }) => length)))
  const found = Array.from({ length: width }, (_, at): FileColumn => {
    const header = headers[at] ?? ''
    const values = start.map((cells) => cells[at]?.trim().slice(0, 200)).filter(Boolean)
    return { ...readHeader(header, isCanvas), header, values }
  })

  // Further down, "Max" is the best mark of the class.
  const firstStudent = rows.slice(0, FIRST_ROWS).findIndex((cells) => namesStudent(cells, students))
  const above = rows.slice(0, Math.max(firstStudent, headerIndex + 2))
  const maxima =
    above.find((cells, index) => index !== headerIndex && isLabelled(cells, MAXIMA) && isAboutNobody(cells)) ?? []

  const { uses, sure } = chosen ? { uses: chosen, sure: true } : guessColumns(found, targets, students, isCanvas)
  const known = ['', ...personFields, ...targets.map(({ key }) => key)]
  if (!uses.every((use) => known.includes(use))) {
    throw untranslatedField('columns', 'The rubric has changed. Choose the file again')
  }
  const columns = found.map((column, at) => ({
    ...column,
    outOf: column.outOf ?? statedMaximum(found, at, maxima),
    use: uses[at] ?? '',
  }))
  const doubt = doubtAbout(
    columns.map(({ use }) => use),
    targets,
  )
  return { headerIndex, columns, doubt: doubt ?? (sure ? null : 'check-columns') }
}
