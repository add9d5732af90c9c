// The one reader of roster files. Whatever it cannot tell becomes a question, and then it reads nobody.
import { untranslatedField } from '../../base/errors'
import { chooseColumns, type Column, type ColumnChoices, type ColumnDoubt } from './choose-columns'
import { decodeRoster, type Decoded } from './decode'
import { findHeader } from './headers'
import { MAX_BYTES, MAX_ROWS, tooLarge, unreadable } from './limits'
import { readRows, type Rows } from './read-rows'
import { splitText, type Sheet } from './split-text'

export interface RosterAnswers {
  encoding?: string
  sheet?: string
  columns?: ColumnChoices
}

export type Question = { code: 'which-encoding' | 'which-sheet' } | ColumnDoubt

/** How the file was read. */
export interface RosterForm {
  /** Null for a workbook. */
  encoding: string | null
  readings: Decoded['readings']
  /** The one that was read, and all of a workbook's that could be the roster. */
  sheet: string | null
  sheets: string[]
  /** 0 when there is none. */
  headerRow: number
  columns: Column[]
  questions: Question[]
}

export type Roster = RosterForm & Rows

type Opened = Sheet & Omit<RosterForm, 'headerRow' | 'columns'>

const hasText = (cells: string[]): boolean => cells.some((cell) => cell.trim())

async function openWorkbook(bytes: Uint8Array, chosen?: string): Promise<Opened> {
  const all = await (await import('./read-workbook')).readWorkbook(bytes)
  const filled = all.filter(({ rows }) => rows.some(hasText))
  const rosters = filled.filter(({ rows }) => findHeader(rows).known > 1)
  const candidates = rosters.length > 0 ? rosters : filled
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
  const questions: Question[] = sure ? [] : [{ code: 'which-encoding' }]
  return { ...splitText(text), encoding, readings, sheet: null, sheets: [], questions }
}

/** Goes by the content, not the name: Blackboard's `.xls` is text. */
export async function readRoster(bytes: Uint8Array, answers: RosterAnswers = {}): Promise<Roster> {
  if (bytes.length > MAX_BYTES) throw tooLarge()
  if (bytes.length === 0) throw unreadable('The file is empty.')
  const magic = Buffer.from(bytes.subarray(0, 4)).toString('hex')
  if (magic === 'd0cf11e0') throw unreadable('This workbook has the format of Excel 97, or a password.')
  const { rows, broken, ...form } =
    magic === '504b0304' ? await openWorkbook(bytes, answers.sheet) : openText(bytes, answers.encoding)
  if (!rows.some(hasText)) throw unreadable('The file is empty.')
  const layout = chooseColumns(rows, answers.columns)
  if (rows.slice(layout.headerIndex + 1).filter(hasText).length > MAX_ROWS) throw tooLarge()
  const questions = form.questions.length > 0 ? form.questions : layout.doubts
  const read = readRows({ rows: questions.length > 0 ? [] : rows, broken }, layout)
  return { ...form, ...read, questions, headerRow: layout.headerIndex + 1, columns: layout.columns }
}
