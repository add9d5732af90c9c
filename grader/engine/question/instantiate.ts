/** Runs a question's functions on one student's numbers, and gives plain data. */
import { z } from 'zod'
import { itemsOf, type DeclaredField, type Question, type Say } from '../../kit/question'
import type { Params } from '../../question'
import { fieldSchema, type Field } from '../../questions/field'
import type { Instance } from '../../questions/placeholders'
import { textsOf } from './describe'
import { sayWith, scalarText, showable } from './values'

/** More digits than these are taken for a rounded quotient, which no student could match exactly. */
const MAX_EXACT_DIGITS = 12

interface Scope {
  /** The value of an option that may be a function of the params. */
  compute(option: unknown): unknown
  say: Say
}

type Declared<Kind> = Extract<DeclaredField, { kind: Kind }>

function numberText(value: unknown, isExact: boolean): string | undefined {
  if (isExact && typeof value === 'number' && Number.isFinite(value) && !Number.isSafeInteger(value)) {
    if (Number(value.toPrecision(MAX_EXACT_DIGITS)) !== value) {
      throw new RangeError(`${value} is rounded. Give a Fraction or a bigint, or let a number field have a tolerance`)
    }
  }
  return scalarText(value)
}

/** Here and below, a value of the wrong type is passed on, for the schema to name. */
function cellsOf(value: unknown, holds: Declared<'table'>['holds']): unknown {
  if (!Array.isArray(value)) return value
  const cellText = (cell: unknown): unknown => {
    if (cell === null) return ''
    if (holds === 'list' && Array.isArray(cell)) return cell.map((item) => scalarText(item)).join(', ')
    return numberText(cell, true) ?? cell
  }
  const isRow = (row: unknown): boolean => Array.isArray(row) && (holds !== 'list' || row.some(Array.isArray))
  const rows: unknown[] = value.some(isRow) ? value : [value]
  return rows.map((row) => (Array.isArray(row) ? Array.from(row, cellText) : row))
}

function keyOf(field: { answer?: unknown; mistakes?: object }, scope: Scope, convert: (answer: unknown) => unknown) {
  const mistakes = Object.entries(field.mistakes ?? {}).flatMap(([key, option]) => {
    const answer = scope.compute(option)
    return answer === undefined ? [] : { answer: convert(answer), message: scope.say(key) }
  })
  return { answer: convert(scope.compute(field.answer)), mistakes }
}

function tableOf(field: Declared<'table'>, scope: Scope): object {
  const { holds, partial } = field
  const convert = (cells: unknown): unknown => cellsOf(cells, holds)
  const labelsOf = (option: unknown): unknown => {
    const labels = scope.compute(option)
    return Array.isArray(labels) ? labels.map((label) => scalarText(label) ?? label) : labels
  }
  const steps = (scope.compute(field.trace) ?? []) as { cells: unknown }[]
  if (!Array.isArray(steps) || (field.trace && steps.length === 0)) throw new RangeError('trace: give a list of steps')
  if (new Set(steps.map(({ cells }) => cells)).size < steps.length) {
    throw new RangeError('trace: two steps share one list of cells. Give each its own copy')
  }
  return {
    ...keyOf({ answer: steps.at(-1)?.cells ?? field.answer, mistakes: field.mistakes }, scope, convert),
    trace: steps.map((step) => ({ ...step, cells: convert(step.cells) })),
    start: convert(scope.compute(field.start)),
    columns: labelsOf(field.columns),
    rows: labelsOf(field.rows),
    holds,
    partial,
  }
}

function namedItems(field: DeclaredField, { compute, say }: Scope): object[] {
  return Object.entries(itemsOf(field)).map(([name, item]) => ({
    ...item,
    name,
    text: say(`${field.id}.${name}`),
    feedback: item.feedback ? say(`${field.id}.${name}.feedback`) : undefined,
    correct: compute(item.correct),
  }))
}

function toleranceOf({ tolerance }: Declared<'number'>): object | undefined {
  if (tolerance === undefined) return undefined
  if (typeof tolerance === 'number' && tolerance > 0) return { absolute: String(tolerance) }
  if (/^\d+(\.\d+)?%$/.test(String(tolerance))) return { relative: tolerance }
  throw new RangeError("tolerance: give a positive number, or a share such as '1%'")
}

function optionsOf(field: DeclaredField, scope: Scope): object {
  const asGiven = (answer: unknown): unknown => answer
  switch (field.kind) {
    case 'number': {
      const tolerance = toleranceOf(field)
      return { ...keyOf(field, scope, (answer) => numberText(answer, !tolerance) ?? answer), tolerance }
    }
    case 'formula': {
      const { variables } = field
      const domains = Array.isArray(variables) ? Object.fromEntries(variables.map((name) => [name, {}])) : variables
      return { ...keyOf(field, scope, asGiven), domains }
    }
    case 'growth':
      return { ...keyOf(field, scope, asGiven), variables: field.variables, bound: field.bound }
    case 'table':
      return tableOf(field, scope)
    case 'order':
      return { steps: namedItems(field, scope) }
    case 'choice':
      return { options: namedItems(field, scope), multiple: field.multiple }
    case 'text':
      return { ...keyOf(field, scope, (answer) => [answer].flat()), exact: field.exact }
  }
}

/** Names the field in whatever the work throws, and keeps the lines of the pack at which it was thrown. */
export function aboutField<T>(id: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof Error) error.stack = `field "${id}": ${error.stack}`
    throw error
  }
}

function fieldOf(declared: DeclaredField, scope: Scope): Field {
  const { kind, id, title, points } = declared
  const parsed = fieldSchema.safeParse({ kind, name: id, title, points, ...optionsOf(declared, scope) })
  if (parsed.success) return parsed.data
  const { path, message } = parsed.error.issues[0]
  const option = z.core.toDotPath(path).replace(/^name$/, 'id')
  throw new Error(option ? `${option}: ${message}` : message)
}

export function instantiate(question: Question, params: Params): Instance {
  // Each function gets its own copy, so that one which sorts a list in place changes nothing for the next.
  const copy = (): Params => JSON.parse(JSON.stringify(params)) as Params
  const texts = textsOf(question)
  const ofParams = showable(params)
  const values = { ...ofParams, ...showable(question.header.values?.(copy(), sayWith(texts, ofParams)) ?? {}) }
  const say = sayWith(texts, values)
  const scope: Scope = { say, compute: (option) => (typeof option === 'function' ? option(copy(), say) : option) }
  const fields = question.fields.map((field) => aboutField(field.id, () => fieldOf(field, scope)))
  return { title: texts.title, fields, values }
}
