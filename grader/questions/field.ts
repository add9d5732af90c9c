/**
 * A field with its key, as plain JSON: a pack's question gives one for each student's numbers, and a fixed question can
 * be stored as a list of them. Never for students, who get a `ShownField`.
 */
import { z } from 'zod'
import { QUESTION_LIMITS as LIMITS } from '../question'
import { validOrder } from './proof-order'

const text = z.string()
const message = z.object({ key: text, params: z.record(text, text), text })
const label = z.union([text.min(1), message])
const name = text.regex(/^[A-Za-z\d][\w-]{0,63}$/, 'use at most 64 of A to Z, a to z, digits and, later, - and _')

const heading = { name, title: text.min(1), points: z.number().positive().max(1000) }

const maths = text.min(1)
const texts = z.array(text.trim().min(1).max(LIMITS.textLength)).min(1)
/** By row. An empty text is an empty cell. */
const cells = z.array(z.array(text.max(LIMITS.textLength)).min(1)).min(1)

function keyOf<T extends z.ZodType>(answer: T) {
  return { answer, mistakes: z.array(z.object({ answer, message })).max(LIMITS.mistakes).default([]) }
}

const item = { name, text: label, feedback: message.optional() }
const domain = z.strictObject({
  min: z.number().optional(),
  max: z.number().optional(),
  real: z.boolean().optional(),
  atMost: text.optional(),
})

const numberField = z.strictObject({
  kind: z.literal('number'),
  ...heading,
  ...keyOf(maths),
  tolerance: z.object({ absolute: maths.optional(), relative: maths.optional() }).optional(),
})
const formulaField = z.strictObject({
  kind: z.literal('formula'),
  ...heading,
  ...keyOf(maths),
  domains: z.record(text, domain),
})
const growthField = z.strictObject({
  kind: z.literal('growth'),
  ...heading,
  ...keyOf(maths),
  variables: z.array(text).min(1),
  bound: z.enum(['theta', 'O', 'omega']).default('theta'),
})
const tableField = z.strictObject({
  kind: z.literal('table'),
  ...heading,
  ...keyOf(cells),
  holds: z.enum(['number', 'text', 'list']).default('number'),
  columns: z.array(z.union([text, message])).optional(),
  rows: z.array(z.union([text, message])).optional(),
  start: cells.optional(),
  /** Its last step ends in `answer`. */
  trace: z
    .array(z.strictObject({ text: label, outcome: label.optional(), cells }))
    .max(LIMITS.traceSteps)
    .default([]),
  partial: z.boolean().default(false),
})
const orderField = z.strictObject({
  kind: z.literal('order'),
  ...heading,
  steps: z
    .array(z.strictObject({ ...item, correct: z.boolean().default(true), after: z.array(name).default([]) }))
    .min(2)
    .max(LIMITS.items),
  /** The steps as students first saw them. They go on deciding the shuffle, so that a corrected key moves no step. */
  shuffledAs: z.array(z.object({ name, correct: z.boolean(), after: z.array(name) })).optional(),
})
const choiceField = z.strictObject({
  kind: z.literal('choice'),
  ...heading,
  multiple: z.boolean().default(false),
  options: z
    .array(z.strictObject({ ...item, correct: z.boolean().default(false) }))
    .min(2)
    .max(LIMITS.items),
})
const textField = z.strictObject({
  kind: z.literal('text'),
  ...heading,
  ...keyOf(texts),
  exact: z.boolean().default(false),
})

const anyField = z.discriminatedUnion('kind', [
  numberField,
  formulaField,
  growthField,
  tableField,
  orderField,
  choiceField,
  textField,
])

export type Field = z.infer<typeof anyField>
export type FieldOf<Kind extends Field['kind']> = Extract<Field, { kind: Kind }>

function tableProblem({ answer, mistakes, start, trace, columns, rows }: FieldOf<'table'>): string | undefined {
  const [height, width] = [answer.length, answer[0].length]
  if (height * width > LIMITS.cells) return `a table may have at most ${LIMITS.cells} cells`
  const tables = [answer, start ?? answer, ...trace.map((step) => step.cells), ...mistakes.map((slip) => slip.answer)]
  if (tables.some((table) => table.length !== height || table.some((row) => row.length !== width))) {
    return `the answer, the start, each step and each mistake must have the same size, ${height} by ${width}`
  }
  if (columns && columns.length !== width) return `columns: there are ${columns.length} labels for ${width} columns`
  if (rows && rows.length !== height) return `rows: there are ${rows.length} labels for ${height} rows`
  const end = trace.at(-1)?.cells ?? answer
  return JSON.stringify(end) === JSON.stringify(answer) ? undefined : 'trace: its last step must end in the answer'
}

function twinProblem(items: { name: string; text: z.infer<typeof label> }[]): string | undefined {
  const shown = items.map((one) => (typeof one.text === 'string' ? one.text : one.text.text))
  for (const [index, one] of items.entries()) {
    const twin = items.slice(0, index).find((other, at) => other.name === one.name || shown[at] === shown[index])
    if (twin) return `"${twin.name}" and "${one.name}" cannot be told apart`
  }
}

function orderProblem({ steps }: FieldOf<'order'>): string | undefined {
  const trueNames = steps.filter((step) => step.correct).map((step) => step.name)
  if (trueNames.length === 0) return 'steps: there is no true step'
  for (const step of steps) {
    const unknown = step.after.find((earlier) => !trueNames.includes(earlier))
    if (unknown) return `steps: "${step.name}" comes after "${unknown}", which is no true step`
  }
  return validOrder(steps).length < trueNames.length ? 'steps: their `after` form a cycle' : twinProblem(steps)
}

function choiceProblem({ options, multiple }: FieldOf<'choice'>): string | undefined {
  const count = options.filter((option) => option.correct).length
  if (count === 0) return 'options: none is correct'
  return count > 1 && !multiple ? `options: ${count} are correct, so give multiple: true` : twinProblem(options)
}

function problemOf(field: Field): string | undefined {
  if (field.kind === 'table') return tableProblem(field)
  if (field.kind === 'order') return orderProblem(field)
  return field.kind === 'choice' ? choiceProblem(field) : undefined
}

/** It does not read the key's mathematics. Grading `rightAnswer` does. */
export const fieldSchema = anyField.superRefine((field, { issues, addIssue }) => {
  const problem = issues.length === 0 && problemOf(field)
  if (problem) addIssue(problem)
})
