import { untranslatedField } from '../../base/errors'
import { columnFields, findHeader, fold, meaningOf, type ColumnField } from './headers'
import { identifiers } from './person'

/** Column numbers, from 1, or headers; null for a field that no column holds. */
export type ColumnChoices = Partial<Record<ColumnField, number | string | null>>

export interface Column {
  header: string
  /** Its first values. */
  sample: string[]
  field: ColumnField | null
}

export type ColumnDoubt =
  | { code: 'which-name' | 'which-identifier' }
  | { code: 'which-of-several'; field: ColumnField; columns: number[] }
  | { code: 'maybe-email'; columns: number[] }

export interface Layout {
  /** -1 when the people start at once. */
  headerIndex: number
  columns: Column[]
  doubts: ColumnDoubt[]
}

const MAX_COLUMNS = 500
const isAddress = (cell: string): boolean => /^[^\s@]+@[^\s@]+$/.test(cell.trim())
const filled = (cells: string[]): number => cells.filter((cell) => cell.trim()).length

/** A header of unknown words is the first full row, if the rows under it have the addresses or digits that it lacks. */
function findUnknownHeader(rows: string[][]): number {
  const start = rows.slice(0, 50)
  const fullest = Math.max(...start.map(filled))
  const first = start.findIndex((cells) => filled(cells) > fullest / 2)
  const hasData = (cells: string[]): boolean => cells.some((cell) => /@|\d{3}/.test(cell))
  return first >= 0 && !hasData(start[first]) && start.slice(first + 1).some(hasData) ? first : first - 1
}

function indexOfChoice(choice: number | string, columns: Column[]): number {
  const index = /^\d+$/.test(`${choice}`)
    ? Number(choice) - 1
    : columns.findIndex(({ header }) => fold(header) === fold(`${choice}`))
  if (!columns[index]) throw untranslatedField('column', `The file has no column "${choice}"`)
  return index
}

function recognise(columns: Column[], body: string[][], open: ColumnField[], free: number[]): ColumnDoubt[] {
  const meanings = columns.map(({ header }) => meaningOf(header))
  // Canvas's own `ID` is not the student id.
  const canvas = columns.some(({ header }) => /\bSIS\b/i.test(header))
  return open.flatMap((field) => {
    const named = free.filter((at) => meanings[at]?.field === field && !(canvas && fold(columns[at].header) === 'id'))
    if (field === 'status') {
      // Any one of several may say that a student has left.
      for (const at of named) columns[at].field = field
      return []
    }
    const used = named.filter((at) => columns[at].sample.length > 0)
    const rank = Math.min(...used.map((at) => meanings[at]!.rank))
    const best = used.length > 0 ? used.filter((at) => meanings[at]!.rank === rank) : named.slice(0, 1)
    if (best.every((at) => body.every((cells) => cells[at] === cells[best[0]]))) {
      if (best.length > 0) columns[best[0]].field = field
      return []
    }
    return { code: 'which-of-several', field, columns: best.map((at) => at + 1) }
  })
}

/** Tells what each column holds, by the choices first and the headers second. What it cannot tell is a doubt. */
export function chooseColumns(rows: string[][], choices: ColumnChoices = {}): Layout {
  const { index, known } = findHeader(rows)
  const unknown = known > 1 ? index : findUnknownHeader(rows)
  const headerIndex = index >= 0 && (known > 1 || index >= unknown) ? index : unknown
  const body = rows.slice(headerIndex + 1)
  const start = body.slice(0, 200)
  const width = Math.min(MAX_COLUMNS, Math.max(rows[headerIndex]?.length ?? 0, ...start.map(({ length }) => length)))
  const columns = Array.from({ length: width }, (_, at): Column => {
    const values = start.map((cells) => cells[at]?.trim().slice(0, 80)).filter(Boolean)
    return { header: rows[headerIndex]?.[at]?.trim().slice(0, 80) ?? '', sample: values.slice(0, 3), field: null }
  })
  for (const field of columnFields) {
    const choice = choices[field]
    if (choice != null) columns[indexOfChoice(choice, columns)].field = field
  }
  const free = (): number[] => [...columns.keys()].filter((at) => !columns[at].field)
  const open = columnFields.filter((field) => choices[field] === undefined)
  const doubts = recognise(columns, body, open, free())
  if (doubts.length > 0) return { headerIndex, columns, doubts }

  const has = (field: ColumnField): boolean => columns.some((column) => column.field === field)
  const used = free().filter((at) => columns[at].sample.length > 0)
  const addresses = used.filter((at) => columns[at].sample.every(isAddress))
  if (!has('email') && open.includes('email') && addresses.length > 0) {
    // Under a header such as "Tutor", an address need not be the student's.
    if (addresses.length === 1 && !columns[addresses[0]].header) columns[addresses[0]].field = 'email'
    else doubts.push({ code: 'maybe-email', columns: addresses.map((at) => at + 1) })
  }
  // Beside a family name, "Name", "Jméno", "Nombre" and "Име" are the given name.
  const name = columns.find(({ field }) => field === 'name')
  if (name && has('familyName') && !has('givenName') && open.includes('name') && meaningOf(name.header)?.rank === 1) {
    name.field = 'givenName'
  }
  const whole = has('name') || has('reversedName') || (has('givenName') && has('familyName'))
  const couldBeNamed = has('givenName') || has('familyName') || used.some((at) => !addresses.includes(at))
  if (!whole && couldBeNamed && open.includes('name')) doubts.push({ code: 'which-name' })
  if (!identifiers.some(has) && addresses.length === 0) doubts.push({ code: 'which-identifier' })
  else if (!identifiers.some(has) && !open.includes('email')) doubts.push({ code: 'which-identifier' })
  return { headerIndex, columns, doubts }
}
