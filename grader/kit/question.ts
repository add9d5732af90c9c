// How an author declares a question. `grader/engine/question` turns it into the plain fields of `grader/questions`.
import type { Message } from '../message'
import type { Difficulty } from '../pack'
import type { View } from '../picture'
import { QUESTION_LIMITS, type FieldKind } from '../question'
import { checked as checkHeader } from './exercise'
import type { Fraction } from './fraction'
import type { Random } from './random'

type Scalar = number | bigint | string | Fraction
type Shown = Scalar | Message | null | readonly Shown[]

/** A message of the question. Its placeholders are filled from these values, and else from the question's. */
export type Say<Key extends string = string> = (key: Key, values?: Record<string, Shown>) => Message

/** The value itself, or a function that computes it from the student's numbers. */
type Computed<T, P, Key extends string> = T | ((params: P, say: Say<Key>) => T)

export interface QuestionHeader<P = unknown, Key extends string = string> {
  title: string
  difficulty: Difficulty
  /** English texts for the named mistakes, and for `say`. */
  messages?: Record<Key, string>
  /** The student's own numbers, as plain JSON. The student sees all of them. */
  params?: (random: Random) => P
  /** Whether these numbers are worth setting. If not, they are drawn again. */
  where?: (params: NoInfer<P>) => boolean
  /** What `{{name}}` can show beside the params. */
  values?: (params: NoInfer<P>, say: Say<NoInfer<Key>>) => Record<string, Shown | View>
}

interface Heading {
  id: string
  title: string
  points: number
}

interface Keyed<T, P, Key extends string> extends Heading {
  answer: Computed<T, P, Key>
  /** By a key of `messages`: the answer that this mistake gives, or undefined where it does not apply. */
  mistakes?: Partial<Record<Key, Computed<T | undefined, P, Key>>>
}

interface NumberOptions<P, Key extends string> extends Keyed<Scalar, P, Key> {
  /** The largest difference that passes: a number, or a share of the answer such as `'1%'`. */
  tolerance?: number | `${number}%`
}

interface FormulaOptions<P, Key extends string> extends Keyed<string, P, Key> {
  /** Positive integers, unless each is given with its range. `atMost` names an earlier variable. */
  variables: readonly string[] | Record<string, { min?: number; max?: number; real?: boolean; atMost?: string }>
}

interface GrowthOptions<P, Key extends string> extends Keyed<string, P, Key> {
  variables: readonly string[]
  bound?: 'theta' | 'O' | 'omega'
}

/** A list is a row, except in a table that holds lists. */
type Cells = readonly (Scalar | null | Cells)[]
type Labels = readonly (number | string | Message)[]

interface TableOptions<P, Key extends string> extends Omit<Keyed<Cells, P, Key>, 'answer'> {
  /** Give this or `trace`. */
  answer?: Computed<Cells, P, Key>
  /** Each step has what is to be done, what came of it, and a copy of all cells after it. */
  trace?: Computed<readonly { text: string | Message; outcome?: string | Message; cells: Cells }[], P, Key>
  start?: Computed<Cells, P, Key>
  columns?: Computed<Labels, P, Key>
  rows?: Computed<Labels, P, Key>
  holds?: 'number' | 'text' | 'list'
  /** Gives credit for the share of right cells. */
  partial?: boolean
}

export interface Item<P = unknown, Key extends string = string> {
  /** Markdown. */
  text: string
  /** By default an option is wrong, and a step is true. */
  correct?: Computed<boolean, P, Key>
  feedback?: string
}

interface OrderOptions<P, Key extends string> extends Heading {
  /** `after` names the steps from which this one follows. */
  steps: Record<string, Item<P, Key> & { after?: readonly string[] }>
}

interface ChoiceOptions<P, Key extends string> extends Heading {
  options: Record<string, Item<P, Key>>
  multiple?: boolean
}

interface TextOptions<P, Key extends string> extends Keyed<string | readonly string[], P, Key> {
  /** Makes case, accents and spacing matter. */
  exact?: boolean
}

interface OptionsByKind<P = unknown, Key extends string = string> {
  number: NumberOptions<P, Key>
  formula: FormulaOptions<P, Key>
  growth: GrowthOptions<P, Key>
  table: TableOptions<P, Key>
  order: OrderOptions<P, Key>
  choice: ChoiceOptions<P, Key>
  text: TextOptions<P, Key>
}

export type DeclaredField = { [Kind in FieldKind]: { kind: Kind } & OptionsByKind[Kind] }[FieldKind]

/** A pack is compiled without a type check, so a misspelt option would otherwise go unnoticed. The first is required. */
const OPTIONS: { [Kind in FieldKind]: (keyof OptionsByKind[Kind])[] } = {
  number: ['answer', 'mistakes', 'tolerance'],
  formula: ['variables', 'answer', 'mistakes'],
  growth: ['variables', 'answer', 'mistakes', 'bound'],
  table: ['answer', 'trace', 'mistakes', 'start', 'columns', 'rows', 'holds', 'partial'],
  order: ['steps'],
  choice: ['options', 'multiple'],
  text: ['answer', 'mistakes', 'exact'],
}
const HEADER_OPTIONS: (keyof QuestionHeader)[] = ['title', 'difficulty', 'messages', 'params', 'where', 'values']
/** The keys of an item's texts start with its field's id, and the platform's own keys start with these. */
const RESERVED_IDS = ['field', 'question', 'formula', 'kit', 'guest']

function unknownOption(declared: object, known: string[]): string | undefined {
  const unknown = Object.keys(declared).find((name) => !known.includes(name))
  return unknown && `there is no option "${unknown}", only ${known.join(', ')}`
}

/** The options of a choice or the steps of an order, by name. */
export function itemsOf(field: DeclaredField): Record<string, Item & { after?: readonly string[] }> {
  if (field.kind === 'order') return field.steps
  return field.kind === 'choice' ? field.options : {}
}

function itemsProblem(field: DeclaredField): string | undefined {
  const known = ['text', 'correct', 'feedback', ...(field.kind === 'order' ? ['after'] : [])]
  for (const [name, item] of Object.entries(itemsOf(field))) {
    if (RESERVED_IDS.includes(field.id)) return 'id: the platform uses this one; choose another'
    if (typeof item?.text !== 'string' || typeof (item.feedback ?? '') !== 'string') {
      return `"${name}": give { text: '…' }. A text and a feedback are strings, which may have placeholders`
    }
    const problem = unknownOption(item, known)
    if (problem) return `"${name}": ${problem}`
  }
}

function declarationProblem(field: DeclaredField, { header, fields }: Question): string | undefined {
  const { kind, ...options } = field
  const unknown = unknownOption(options, ['id', 'title', 'points', ...OPTIONS[kind]])
  if (unknown) return unknown
  if (fields.length === QUESTION_LIMITS.fields) return `a question may have at most ${QUESTION_LIMITS.fields} fields`
  if (fields.some(({ id }) => id === field.id)) return 'id: an earlier field has this one'
  if (kind === 'table' && 'answer' in field === 'trace' in field) return 'give either answer or trace'
  const required = ['id', 'title', 'points', ...(kind === 'table' ? [] : [OPTIONS[kind][0]])]
  const missing = required.find((name) => (options as Record<string, unknown>)[name] === undefined)
  if (missing) return `${missing}: it is missing`
  const mistakes = Object.keys(('mistakes' in field && field.mistakes) || {})
  const unnamed = mistakes.find((key) => !Object.hasOwn(header.messages ?? {}, key))
  return unnamed ? `mistakes: there is no message "${unnamed}"` : itemsProblem(field)
}

export class Question<P = unknown, Key extends string = string> {
  constructor(
    readonly header: QuestionHeader<P, Key>,
    readonly fields: readonly DeclaredField[] = [],
  ) {}

  number(options: NumberOptions<P, Key>): Question<P, Key> {
    return this.with('number', options)
  }

  formula(options: FormulaOptions<P, Key>): Question<P, Key> {
    return this.with('formula', options)
  }

  growth(options: GrowthOptions<P, Key>): Question<P, Key> {
    return this.with('growth', options)
  }

  table(options: TableOptions<P, Key>): Question<P, Key> {
    return this.with('table', options)
  }

  order(options: OrderOptions<P, Key>): Question<P, Key> {
    return this.with('order', options)
  }

  choice(options: ChoiceOptions<P, Key>): Question<P, Key> {
    return this.with('choice', options)
  }

  text(options: TextOptions<P, Key>): Question<P, Key> {
    return this.with('text', options)
  }

  private with(kind: FieldKind, options: Heading): Question<P, Key> {
    const field = { ...options, kind } as DeclaredField
    const problem = declarationProblem(field, this as unknown as Question)
    if (problem) throw new Error(`field "${options.id}": ${problem}`)
    return new Question(this.header, [...this.fields, field])
  }
}

/** A question on the student's own numbers. Add its fields with `.number()`, `.table()` and so on. */
export function question<P = Record<never, never>, Key extends string = never>(
  header: QuestionHeader<P, Key>,
): Question<P, Key> {
  const unknown = unknownOption(header, HEADER_OPTIONS)
  if (unknown) throw new Error(unknown)
  checkHeader(header)
  for (const name of ['params', 'where', 'values'] as const) {
    if (name in header && typeof header[name] !== 'function') throw new Error(`field ${name}: give a function`)
  }
  return new Question(header)
}
