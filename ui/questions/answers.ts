// A question's answers as the page holds them. A draft and a submission hold their JSON.
import type { Answer, ShownField } from '@/grader/question'

export type Answers = Record<string, Answer | undefined>
export type ShownOf<Kind extends ShownField['kind']> = Extract<ShownField, { kind: Kind }>

export const NO_ANSWERS = '{}'

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '')

/** By row, and of the table's size whatever was given. An untouched table is as it starts. */
export function cellsOf({ rows, columns, start }: ShownOf<'table'>, given: unknown): string[][] {
  const list = Array.isArray(given) && given.length > 0 ? given : (start ?? [])
  const byRow: unknown[] = list.some(Array.isArray) ? list : [list]
  return rows.map((_, row) => columns.map((_, column) => textOf((byRow[row] as unknown[] | undefined)?.[column])))
}

/** Those that the field has, each once. */
export function idsOf(field: ShownOf<'choice' | 'order'>, given: unknown): string[] {
  const items = field.kind === 'choice' ? field.options : field.steps
  const ids = new Set([given].flat().map(textOf))
  return [...ids].filter((id) => items.some((item) => item.id === id))
}

/** In the one form that the page writes, so that equal answers have equal JSON. Undefined for none. */
function tidy(field: ShownField, given: unknown): Answer | undefined {
  if (field.kind === 'table') {
    if (!Array.isArray(given) || given.length === 0) return undefined
    const cells = cellsOf(field, given)
    if (!field.start && !cells.flat().some(Boolean)) return undefined
    return cells.length === 1 ? cells[0] : cells
  }
  if (field.kind !== 'choice' && field.kind !== 'order') return textOf(given) || undefined
  const ids = idsOf(field, given)
  if (ids.length === 0) return undefined
  if (field.kind === 'order') return ids
  return field.multiple ? ids.sort() : ids[0]
}

function parse(source: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(source) }
  } catch {
    return {}
  }
}

/** Takes any text, since a script may have sent it. */
export function readAnswers(fields: ShownField[], source: string): Answers {
  const given = parse(source)
  return Object.fromEntries(fields.map((field) => [field.name, tidy(field, given[field.name])]))
}

export function writeAnswers(fields: ShownField[], answers: Answers): string {
  return JSON.stringify(readAnswers(fields, JSON.stringify(answers)))
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}

function linesOf(field: ShownField, answer: Answer): string[] {
  if (field.kind === 'table') return cellsOf(field, answer).map((row) => row.map((cell) => cell || '·').join(' | '))
  if (field.kind !== 'choice' && field.kind !== 'order') return [textOf(answer)]
  const items = field.kind === 'choice' ? field.options : field.steps
  return idsOf(field, answer).map((id) => items.find((item) => item.id === id)!.text)
}

/** For comparing two drafts line by line. */
export function answersAsText(fields: ShownField[], source: string): string {
  const answers = readAnswers(fields, source)
  const lines = fields.flatMap((field) => {
    const answer = answers[field.name]
    return [field.title, ...(answer === undefined ? [] : linesOf(field, answer)).map((line) => `  ${line}`)]
  })
  return `${lines.join('\n')}\n`
}
