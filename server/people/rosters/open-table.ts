// Turns a file, as people save it, into rows of cells: for a roster, and for any other list of people.
import { untranslatedField } from '../../base/errors'
import { decodeRoster, type Decoded } from './decode'
import { MAX_BYTES, tooLarge, unreadable } from './limits'
import { splitText, type Sheet } from './split-text'

export interface FileAnswers {
  encoding?: string
  sheet?: string
}

export interface FileQuestion {
  code: 'which-encoding' | 'which-sheet'
}

/** How the file was opened. */
export interface FileForm {
  /** Null for a workbook. */
  encoding: string | null
  readings: Decoded['readings']
  /** The one that was read, and all of a workbook's that could be the list. */
  sheet: string | null
  sheets: string[]
}

export interface TableKind {
  /** Whether a workbook's sheet looks like what is wanted. */
  fits(rows: string[][]): boolean
  /** Gives a workbook's percentages, errors and uncalculated formulas as text. Otherwise they are numbers, or empty. */
  asShown?: boolean
}

type Opened = Sheet & FileForm & { questions: FileQuestion[] }

export const hasText = (cells: string[]): boolean => cells.some((cell) => cell.trim())

async function openWorkbook(bytes: Uint8Array, kind: TableKind, chosen?: string): Promise<Opened> {
  const all = await (await import('./read-workbook')).readWorkbook(bytes, kind.asShown)
  const filled = all.filter(({ rows }) => rows.some(hasText))
  const fitting = filled.filter(({ rows }) => kind.fits(rows))
  const candidates = fitting.length > 0 ? fitting : filled
  const sheet = chosen ? all.find(({ name }) => name === chosen) : candidates[0]
  if (!sheet)
    throw chosen ? untranslatedField('sheet', `There is no sheet "${chosen}"`) : unreadable('The file is empty.')
  return {
    rows: sheet.rows,
    broken: new Set(),
    encoding: null,
    readings: [],
    sheet: sheet.name,
    sheets: candidates.map(({ name }) => name),
    questions: !chosen && candidates.length > 1 ? [{ code: 'which-sheet' }] : [],
  }
}

function openText(bytes: Uint8Array, chosen?: string): Opened {
  const { text, encoding, readings, sure } = decodeRoster(bytes, chosen)
  if (/^\s*(<[!?a-z]|%PDF|\{\\rtf)/i.test(text)) throw unreadable('This is a web page or a document, not a table.')
  const questions: FileQuestion[] = sure ? [] : [{ code: 'which-encoding' }]
  return { ...splitText(text), encoding, readings, sheet: null, sheets: [], questions }
}

/** Goes by the content, not the name: Blackboard's `.xls` is text. */
export async function openTable(bytes: Uint8Array, answers: FileAnswers, kind: TableKind): Promise<Opened> {
  if (bytes.length > MAX_BYTES) throw tooLarge()
  if (bytes.length === 0) throw unreadable('The file is empty.')
  const magic = Buffer.from(bytes.subarray(0, 4)).toString('hex')
  if (magic === 'd0cf11e0') throw unreadable('This workbook has the format of Excel 97, or a password.')
  const table =
    magic === '504b0304' ? await openWorkbook(bytes, kind, answers.sheet) : openText(bytes, answers.encoding)
  if (!table.rows.some(hasText)) throw unreadable('The file is empty.')
  return table
}
