// Reads a file of marks. A doubt about the whole file is a question, and then nothing is read. A doubt about a row leaves
// out that row whole, since one misplaced cell puts its other marks in doubt too.
import { addPoints } from '../../coursework/assignments/rubric'
import { MAX_ROWS, tooLarge } from '../../people/rosters/limits'
import { fold } from '../../people/rosters/headers'
import { hasText, openTable, type FileAnswers, type FileForm, type FileQuestion } from '../../people/rosters/open-table'
import { cleanCell, readPerson } from '../../people/rosters/read-person'
import { isNobody } from '../../people/rosters/read-rows'
import type { Sheet } from '../../people/rosters/split-text'
import { movesColumns, wrongTotals } from './cross-checks'
import { personFields } from './guess-columns'
import { isSummary, layOut, namesStudent, type ColumnDoubt, type Layout } from './lay-out'
import { ClassIndex, type Match, type Student } from './match-student'
import { decimalSeparator, looksLikeMark, readMark, type MarkFault, type NumberAnswers } from './read-mark'
import type { Target } from './targets'

export interface MarksAnswers extends FileAnswers, NumberAnswers {
  /** Each column's use. */
  columns?: string[]
}

export interface MarksQuestion {
  code: FileQuestion['code'] | ColumnDoubt | 'which-separator' | 'which-maximum'
  /** The cell that raised it. */
  example?: { row: number; value: string; title: string; points: number }
}

export interface MarksProblem {
  row: number
  /** What the row calls the student. */
  listedAs: string
  code:
    MarkFault | 'stray-quote' | 'split-cell' | 'other-header' | 'wrong-total' | 'ungraded' | 'conflict' | 'not-yours'
  value: string
}

export interface MarksRow extends Match {
  /** From 1, as a spreadsheet numbers it. */
  row: number
  listedAs: string
  marks: { target: Target; points: number }[]
  /** What stands in place of a mark. */
  said: 'absent' | 'excused' | null
}

export interface MarksForm extends FileForm {
  columns: { header: string; sample: string[]; use: string }[]
  questions: MarksQuestion[]
}

export interface MarksFile extends MarksForm {
  rows: MarksRow[]
  problems: (MarksProblem & Match)[]
}

const lastFilled = (cells: string[]): number => cells.findLastIndex((cell) => cell.trim())

/** Tells the rows in which an unquoted separator, as in 7,5, has moved the later cells. */
function splitDetector(body: string[][], header: string[] | undefined, { columns }: Layout, firstMark: number) {
  const lengths = body.map(({ length }) => length)
  const shortest = lengths.reduce((least, length) => Math.min(least, length), Infinity)
  const width = header?.length ?? shortest
  const isDigits = (cell = ''): boolean => /^\d+$/.test(cell.trim())
  return (cells: string[]): boolean => {
    const last = lastFilled(cells)
    if (last >= width) return true
    const couldBeSplit = cells.some((cell, at) => at >= firstMark && isDigits(cell) && isDigits(cells[at + 1]))
    // Some programs end every row but the header with a separator.
    if (cells.length > width) return couldBeSplit || cells.length > shortest
    // The second half has landed in a column without a header, or in one that other rows leave off.
    const isSpare = !columns[last]?.use && ((header && !columns[last]?.header) || cells.length > shortest)
    return couldBeSplit && isDigits(cells[last]) && isDigits(cells[last - 1]) && isSpare
  }
}

type Body = Pick<MarksFile, 'rows' | 'problems' | 'questions'>

function withoutWrongTotals({ rows, problems, questions }: Body, totals: Map<number, string>): Body {
  const wrong = rows.flatMap(({ row, listedAs, sure, candidates }): Body['problems'] => {
    const value = totals.get(row)
    return value === undefined ? [] : [{ row, listedAs, sure, candidates, code: 'wrong-total', value }]
  })
  return { rows: rows.filter(({ row }) => !totals.has(row)), problems: [...problems, ...wrong], questions }
}

function readBody(
  { rows, broken }: Sheet,
  layout: Layout,
  { targets, students, isText }: { targets: Target[]; students: ClassIndex; isText: boolean },
  answers: NumberAnswers,
): Body {
  const { headerIndex, columns } = layout
  const header: string[] | undefined = rows[headerIndex]
  const named = columns.flatMap(({ use }, at) =>
    personFields.filter((field) => field === use).map((field) => ({ field, at })),
  )
  const marked = columns.flatMap(({ use, outOf }, at) =>
    targets.filter(({ key }) => key === use).map((target) => ({ target, outOf, at })),
  )
  const status = columns.findIndex((column) => fold(column.header) === 'status')

  const markColumns = marked.map(({ at }) => at)
  let otherHeaderRow: number | null = null
  const body = rows.flatMap((cells, index) => {
    const repeatsHeader = header && cells.every((cell, at) => cell.trim() === (header[at]?.trim() ?? ''))
    if (repeatsHeader && hasText(cells)) otherHeaderRow = null
    if (index <= headerIndex || repeatsHeader || !hasText(cells)) return []
    const values = Object.fromEntries(named.map(({ field, at }) => [field, cleanCell(cells[at]?.slice(0, 200), field)]))
    const { person } = readPerson({ name: '', ...values })
    const match = students.match(person)
    if (!match.sure && movesColumns(cells, layout, markColumns)) {
      otherHeaderRow = index + 1
      return []
    }
    const hasNumber = cells.slice(marked[0].at).some(looksLikeMark)
    const isNote = match.candidates.length === 0 && !hasNumber
    const labels = Object.values(values).filter(Boolean)
    // Somebody may be called Max.
    const isTally = isSummary(cells) && (labels.length < 2 || match.candidates.length === 0)
    if (!match.sure && (isNote || isTally || isNobody(person))) return []
    return { cells, row: index + 1, match, otherHeaderRow, listedAs: labels.join(' · ').slice(0, 200) }
  })
  const decimal = decimalSeparator(body.flatMap(({ cells }) => markColumns.map((at) => cells[at] ?? '')))
  const isSplit = splitDetector(
    body.map(({ cells }) => cells),
    header,
    layout,
    marked[0].at,
  )

  const result: Body = { rows: [], problems: [], questions: [] }
  for (const { cells, row, match, otherHeaderRow, listedAs } of body) {
    const read: MarksRow = { ...match, row, listedAs, marks: [], said: null }
    let fault: Pick<MarksProblem, 'code' | 'value'> | undefined
    if (broken.has(row - 1)) fault = { code: 'stray-quote', value: '' }
    else if (otherHeaderRow) fault = { code: 'other-header', value: `${otherHeaderRow}` }
    else if (isText && isSplit(cells)) fault = { code: 'split-cell', value: '' }
    // Gradescope gives the points so far of a paper that is still being marked.
    else if (fold(cells[status] ?? '') === 'ungraded') fault = { code: 'ungraded', value: '' }
    for (const { target, outOf, at } of fault ? [] : marked) {
      const reading = readMark(cells[at] ?? '', { points: target.points, outOf, decimal }, answers)
      const value = (cells[at] ?? '').trim().slice(0, 80)
      const { kind } = reading
      if (kind === 'points') read.marks.push({ target, points: reading.points })
      else if (kind === 'fault') fault ??= { code: reading.code, value }
      else if (kind === 'absent' || kind === 'excused') read.said = kind
      else if (kind !== 'empty') {
        const shown = kind === 'which-maximum' && !value.includes('/') && outOf ? `${value} / ${outOf}` : value
        const example = { row, value: shown, title: target.title, points: target.points }
        return { rows: [], problems: [], questions: [{ code: kind, example }] }
      }
    }
    if (fault) result.problems.push({ ...match, row, listedAs, ...fault })
    else result.rows.push(read)
  }

  const criteria = targets.filter(({ criterionId }) => criterionId !== null)
  const hasAllParts = criteria.length > 1 && criteria.every((one) => marked.some(({ target }) => target === one))
  const summed = result.rows
    .filter(({ marks }) => hasAllParts && marks.length > 0)
    .map(({ row, marks }) => ({ row, cells: rows[row - 1], sum: addPoints(marks.map(({ points }) => points)) }))
  return withoutWrongTotals(result, wrongTotals(summed, layout, decimal))
}

/** `everyone` is the whole class, whoever may be marked: a row for somebody else must not fall to their namesake. */
export async function readMarks(
  bytes: Uint8Array,
  targets: Target[],
  everyone: Student[],
  answers: MarksAnswers = {},
): Promise<MarksFile> {
  const students = new ClassIndex(everyone)
  const fits = (sheet: string[][]): boolean => sheet.slice(0, 200).some((cells) => namesStudent(cells, students))
  const { rows, broken, ...form } = await openTable(bytes, answers, { fits, asShown: true })
  if (rows.filter(hasText).length > MAX_ROWS) throw tooLarge()
  const isOpen = form.questions.length === 0
  const layout = layOut(rows, targets, students, isOpen ? answers.columns : undefined)
  const columns = layout.columns.map(({ header, values, use }) => ({
    header,
    use,
    sample: values.slice(0, 3).map((value) => value.slice(0, 80)),
  }))
  if (!isOpen) return { ...form, columns, rows: [], problems: [] }
  if (layout.doubt) return { ...form, columns, rows: [], problems: [], questions: [{ code: layout.doubt }] }
  const isText = form.sheet === null
  return { ...form, columns, ...readBody({ rows, broken }, layout, { targets, students, isText }, answers) }
}
