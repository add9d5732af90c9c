// A question that an instructor writes on a page. It is data alone, kept as it was typed, and the same for everyone.
import type { Domains, Tolerance } from './formula/types'
import type { PackBundle } from './pack'
import { QUESTION_LIMITS } from './question'

/** The first half of every fixed question's id. No pack can have this id, since a pack's has no underscore. */
export const FIXED_PACK = 'course_questions'

export const FIXED_LIMITS = {
  parts: 10,
  /** The options of a choice, or the steps of an order. */
  items: 20,
  mistakes: QUESTION_LIMITS.mistakes,
  variables: 4,
  /** Characters of the statement, and of the solution. */
  prose: 20_000,
  /** Characters of an option, a step or a feedback. */
  itemText: 1000,
} as const

export const partKinds = ['choice', 'number', 'formula', 'growth', 'order'] as const
export type PartKind = (typeof partKinds)[number]

/**
 * A name is drawn at random when its thing is added, and never changes. Stored answers refer to names, so no edit makes
 * one mean something else. A report may tell a name, which tells nothing.
 */
interface Named {
  name: string
}

export interface FixedOption extends Named {
  text: string
  correct: boolean
  feedback: string
}

export interface FixedStep extends FixedOption {
  /** The names of the steps from which it follows. */
  after: string[]
}

export interface FixedMistake extends Named {
  answer: string
  feedback: string
}

/** `from` is a number, and `to` a number or an earlier variable. Either may be empty. */
export interface FixedVariable extends Named {
  symbol: string
  real: boolean
  from: string
  to: string
}

interface Keyed {
  answer: string
  mistakes: FixedMistake[]
}

export type FixedPart = Named & { title: string; points: number } & (
    | { kind: 'choice'; multiple: boolean; options: FixedOption[] }
    /** `tolerance` is empty, a distance such as `0.01`, or a share such as `1%`. */
    | ({ kind: 'number'; tolerance: string } & Keyed)
    | ({ kind: 'formula'; variables: FixedVariable[] } & Keyed)
    /** Commas or spaces separate the `symbols` of its variables. */
    | ({ kind: 'growth'; symbols: string; bound: 'theta' | 'O' | 'omega' } & Keyed)
    /** `shuffledAs` is set by the server: see the field of that name in `fieldSchema`. */
    | { kind: 'order'; steps: FixedStep[]; shuffledAs?: Omit<FixedStep, 'text' | 'feedback'>[] }
  )

export type PartOf<Kind extends PartKind> = Extract<FixedPart, { kind: Kind }>

export interface FixedQuestion {
  title: string
  /** Markdown, like the solution, which may be empty. */
  statement: string
  solution: string
  /** Each becomes a field. */
  parts: FixedPart[]
}

/** What is wrong with a key. `mistake` names the mistake whose answer it is about, if it is not about the right one. */
export interface KeyProblem {
  part: string
  mistake?: string
  problem: 'unreadable' | 'unusable' | 'right' | 'repeated'
}

/** A version of a fixed question. Its `id` is the question's. It has no code, so it needs no bubblewrap. */
export interface FixedBundle extends PackBundle {
  fixed: FixedQuestion
}

export function isFixed(pack: PackBundle): pack is FixedBundle {
  return 'fixed' in pack
}

/** Whether a variable may have this name. */
export const isSymbol = (symbol: string): boolean => /^\p{L}{1,10}(_[\p{L}\d]{1,5}|\d{1,3})?$/u.test(symbol)

export function symbolsIn(text: string): string[] {
  return text.match(/[^\s,;]+/g) ?? []
}

/** A decimal comma is read as a point. Undefined for anything but a decimal. */
export function decimalIn(text: string): number | undefined {
  return /^-?\d{1,12}([.,]\d{1,12})?$/.test(text.trim()) ? Number(text.replace(',', '.')) : undefined
}

export function toleranceOf({ tolerance }: PartOf<'number'>): Tolerance | undefined {
  const text = tolerance.replace(/\s/g, '').replace(',', '.')
  if (!text) return undefined
  return text.endsWith('%') ? { relative: text } : { absolute: text }
}

/** Without the variables that have no valid name yet. */
export function domainsOf({ variables }: PartOf<'formula'>): Domains {
  const domains = variables.map(({ symbol, real, from, to }) => {
    const max = decimalIn(to)
    const atMost = max === undefined ? to.trim() || undefined : undefined
    return [symbol.trim(), { real: real || undefined, min: decimalIn(from), max, atMost }] as const
  })
  return Object.fromEntries(domains.filter(([symbol]) => isSymbol(symbol)))
}

/** As the instructor wrote it. */
export function withoutShuffles(question: FixedQuestion): FixedQuestion {
  const parts = question.parts.map((part) => {
    if (part.kind !== 'order') return part
    const { shuffledAs, ...written } = part
    return written
  })
  return { ...question, parts }
}
