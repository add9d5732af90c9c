/** Reads an answer against what the student sees of its field. It needs no key and nothing of Node, so a page can too. */
import { readAnswer, type Reading, type Unreadable } from '../formula'
import type { Message } from '../message'
import { QUESTION_LIMITS, type ShownField, type ShownItem } from '../question'
import { questionMessage, quoted } from './messages'

/** `place` names the cell of a table. */
export type UnreadableField = Unreadable & { place?: Message }

export type FieldReading =
  | { outcome: 'blank' }
  | UnreadableField
  /** Of a number, a formula or a growth. */
  | Reading
  | { outcome: 'text'; text: string }
  /** By row, trimmed. An empty text is an empty cell. */
  | { outcome: 'cells'; cells: string[][] }
  /** Of the chosen options or steps. */
  | { outcome: 'ids'; ids: string[] }

type ShownTable = Extract<ShownField, { kind: 'table' }>

const BLANK = { outcome: 'blank' } as const
/** How people write an empty slot. In a table of texts, such a sign may be a value. */
const EMPTY_SIGN = /^[-–—−_·.∅]$/

/** A table may have hundreds of cells, so each gets a small part of the work that a number may take. */
export const CELL_WORK = 100_000

export const readCell = (text: string): Reading | Unreadable => readAnswer(text, { kind: 'number', work: CELL_WORK })

export const unreadable = (message: Message): Unreadable => ({ outcome: 'unreadable', message })

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string')
}

function tooLong(text: string): Unreadable | undefined {
  const limit = QUESTION_LIMITS.textLength
  return text.length > limit ? unreadable(questionMessage('question.textTooLong', { limit })) : undefined
}

/** `row` and `column` are counted from 0. */
export function placeOfCell(row: number, column: number, height: number): Message {
  return questionMessage(height > 1 ? 'question.inRowAndCell' : 'question.inCell', { row: row + 1, cell: column + 1 })
}

function readCells({ rows, columns, holds }: ShownTable, answer: unknown): FieldReading {
  const [height, width] = [rows.length, columns.length]
  const typed = height === 1 && isTexts(answer) ? [answer] : answer
  const fits = (row: unknown): boolean => isTexts(row) && row.length === width
  if (!Array.isArray(typed) || typed.length !== height || !typed.every(fits)) {
    return unreadable(questionMessage(height > 1 ? 'question.needsRows' : 'question.needsCells', { height, width }))
  }
  const tidy = (cell: string): string => (holds !== 'text' && EMPTY_SIGN.test(cell.trim()) ? '' : cell.trim())
  const cells = (typed as string[][]).map((row) => row.map(tidy))
  for (const [row, texts] of cells.entries()) {
    for (const [column, text] of texts.entries()) {
      const reading = tooLong(text) ?? (text && holds === 'number' ? readCell(text) : undefined)
      if (reading?.outcome === 'unreadable') return { ...reading, place: placeOfCell(row, column, height) }
    }
  }
  return cells.flat().some(Boolean) ? { outcome: 'cells', cells } : BLANK
}

function readIds(items: ShownItem[], ids: string[]): FieldReading {
  for (const [index, id] of ids.entries()) {
    if (!items.some((item) => item.id === id))
      return unreadable(questionMessage('question.unknownId', { id: quoted(id) }))
    if (ids.indexOf(id) < index) return unreadable(questionMessage('question.repeatedId', { id }))
  }
  return { outcome: 'ids', ids }
}

function isBlank(answer: unknown): boolean {
  if (Array.isArray(answer)) return answer.length === 0
  return answer === undefined || answer === null || (typeof answer === 'string' && answer.trim() === '')
}

/** Never throws. A missing answer is blank, which is wrong, and not unreadable. */
export function readField(field: ShownField, answer: unknown): FieldReading {
  if (isBlank(answer)) return BLANK
  if (field.kind === 'table') return readCells(field, answer)
  if (field.kind === 'order') {
    return isTexts(answer) ? readIds(field.steps, answer) : unreadable(questionMessage('question.needsSteps'))
  }
  if (field.kind === 'choice') {
    const ids = typeof answer === 'string' ? [answer] : answer
    if (isTexts(ids) && (field.multiple || ids.length === 1)) return readIds(field.options, ids)
    return unreadable(questionMessage(field.multiple ? 'question.needsOptions' : 'question.needsOption'))
  }
  if (typeof answer !== 'string') return unreadable(questionMessage('question.needsText'))
  if (field.kind === 'text') return tooLong(answer) ?? { outcome: 'text', text: answer }
  return readAnswer(answer, { kind: field.kind, variables: field.kind === 'number' ? [] : field.variables })
}
