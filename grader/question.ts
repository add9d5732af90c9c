// What passes between the steps of a question: it is drawn, shown, read and graded. None of it needs the pack's code.
import type { Domains, Tolerance } from './formula/types'
import type { Catalogue, Locale } from './message'
import type { Difficulty, Localized } from './pack'
import type { View } from './picture'
import type { Json } from './report'

/** The `language` of a question's report. */
export const ANSWERS_LANGUAGE = 'answers'

/** A number, a formula and a growth have the limits of `grader/formula` too. */
export const QUESTION_LIMITS = {
  /** Of all answers to one question, as JSON. */
  answersBytes: 64 * 1024,
  /** Of a text, and of a cell of a table. */
  textLength: 200,
  paramsBytes: 16 * 1024,
  fields: 20,
  mistakes: 20,
  cells: 400,
  traceSteps: 200,
  /** The options of a choice, or the steps of an order. */
  items: 40,
} as const

export const fieldKinds = ['number', 'formula', 'growth', 'table', 'order', 'choice', 'text'] as const
export type FieldKind = (typeof fieldKinds)[number]

/** A student's own numbers. */
export type Params = Record<string, Json>

/** To one field: a text, an id, a list of either, or a list of rows. */
export type Answer = string | string[] | string[][]

export interface QuestionDescription {
  /** `pack/question` */
  id: string
  title: string
  /** Null for a fixed question. */
  difficulty: Difficulty | null
  maxPoints: number
  fields: { name: string; kind: FieldKind; title: string; points: number }[]
  /** False if every student gets the same numbers. */
  hasParams: boolean
  /** Translates the title and a report. Never for students: it tells the false steps and the wrong options. */
  messages: Localized<Catalogue>
}

/** An option of a choice, or a step of an order. The text is Markdown. */
export interface ShownItem {
  id: string
  text: string
}

/** All that a student may see of a field, and all that is needed to read their answer. */
export type ShownField = { name: string; title: string; points: number } & (
  | { kind: 'number'; tolerance?: Tolerance }
  | { kind: 'formula'; variables: string[]; domains: Domains }
  | { kind: 'growth'; variables: string[]; bound: 'theta' | 'O' | 'omega' }
  /** `columns` and `rows` are labels, and give the table's size. `start` is by row. */
  | { kind: 'table'; holds: 'number' | 'text' | 'list'; columns: string[]; rows: string[]; start?: string[][] }
  | { kind: 'order'; steps: ShownItem[] }
  | { kind: 'choice'; multiple: boolean; options: ShownItem[] }
  | { kind: 'text' }
)

export interface Solution {
  /** Markdown, like a statement. */
  text: string
  pictures: Record<string, View>
  /** By field. They earn full points. */
  answers: Record<string, Answer>
  /** By field, and then by the id of an option or a step. */
  feedback: Record<string, Record<string, string>>
}

/** What one student sees, in one language. */
export interface Variant {
  /** `pack/question` */
  question: string
  /** English, if the question lacks the language that was asked for. */
  locale: Locale
  title: string
  params: Params
  /** Markdown with `$` maths. An image `![TITLE](picture:NAME)` stands for one of `pictures`. */
  statement: string
  pictures: Record<string, View>
  fields: ShownField[]
  /** Only if it was asked for, with `reveal`. */
  solution?: Solution
}
