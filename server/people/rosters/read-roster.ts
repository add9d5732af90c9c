// The one reader of roster files. Whatever it cannot tell becomes a question, and then it reads nobody.
import { chooseColumns, type Column, type ColumnChoices, type ColumnDoubt } from './choose-columns'
import { findHeader } from './headers'
import { MAX_ROWS, tooLarge } from './limits'
import { hasText, openTable, type FileAnswers, type FileForm, type FileQuestion } from './open-table'
import { readRows, type Rows } from './read-rows'

export interface RosterAnswers extends FileAnswers {
  columns?: ColumnChoices
}

export type Question = FileQuestion | ColumnDoubt

/** How the file was read. */
export interface RosterForm extends FileForm {
  /** 0 when there is none. */
  headerRow: number
  columns: Column[]
  questions: Question[]
}

export type Roster = RosterForm & Rows

export async function readRoster(bytes: Uint8Array, answers: RosterAnswers = {}): Promise<Roster> {
  const { rows, broken, ...form } = await openTable(bytes, answers, { fits: (sheet) => findHeader(sheet).known > 1 })
  const layout = chooseColumns(rows, answers.columns)
  if (rows.slice(layout.headerIndex + 1).filter(hasText).length > MAX_ROWS) throw tooLarge()
  const questions = form.questions.length > 0 ? form.questions : layout.doubts
  const read = readRows({ rows: questions.length > 0 ? [] : rows, broken }, layout)
  return { ...form, ...read, questions, headerRow: layout.headerIndex + 1, columns: layout.columns }
}
