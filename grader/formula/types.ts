import type { Message } from '../message'

export const FORMULA_LIMITS = {
  /** Characters of an answer. */
  length: 500,
  /** Brackets, powers and functions inside each other. */
  depth: 30,
  /** Bits of any number on the way to a result: about 19,700 decimal digits. */
  bits: 65_536,
} as const

export type Operator =
  'add' | 'subtract' | 'multiply' | 'divide' | 'power' | 'binomial' | 'min' | 'max' | 'log' | 'root'
export type UnaryOperator = 'negate' | 'factorial' | 'floor' | 'ceiling' | 'abs' | 'ln' | 'percent'

/** A tree of plain JSON. `log` has its base on the left, and `root` its degree. A number is a decimal, as `1.5e-3`. */
export type Expression =
  | { kind: 'number'; text: string }
  | { kind: 'constant'; name: 'e' | 'pi' }
  | { kind: 'variable'; name: string }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
  | { kind: 'binary'; operator: Operator; left: Expression; right: Expression }

export type GrowthSign = 'Θ' | 'O' | 'Ω'

/** For `readAnswer(text: string, options: ReadOptions): Reading | Unreadable`. An author's answer is read by it too. */
export interface ReadOptions {
  /** Only `growth` takes a sign such as Θ. */
  kind: 'number' | 'formula' | 'growth'
  /** The question's variables: `n`, `m`, `n_1`, or a Greek letter by its name (`alpha`) or as itself. */
  variables?: readonly string[]
  /** Lowers the limit on the work of reading, in the units of `Budget`. */
  work?: number
}

export interface Reading {
  outcome: 'read'
  expression: Expression
  /** How it was read, for KaTeX, without dollar signs. It includes the sign. */
  latex: string
  sign?: GrowthSign
  /** How each ambiguous part was taken. */
  remarks: Message[]
}

/** Bad syntax, an unknown variable, a division by zero, or too much work. It is never a wrong answer. */
export interface Unreadable {
  outcome: 'unreadable'
  message: Message
}

/** Each is a text that reads as a number, such as `0.001` or `1%`. Meeting either is enough, the boundary included. */
export interface Tolerance {
  absolute?: string
  /** A share of the answer's absolute value. */
  relative?: string
}

/** From `compareNumbers(given: Expression, answer: Expression, tolerance?: Tolerance)`. */
export type NumberComparison = { outcome: 'equal' } | { outcome: 'different' } | Unreadable

/**
 * The values of a variable, both ends included. The default is the integers from 1 up. With `real`, all numbers
 * strictly between the ends, from 0 by default. `atMost` names an earlier variable as a further upper end.
 */
export interface Domain {
  min?: number
  max?: number
  real?: boolean
  atMost?: string
}

/** Every variable of the question, as `{ n: {}, m: { min: 2 } }`. */
export type Domains = Readonly<Record<string, Domain>>

/** From `compareFormulas(given: Expression, answer: Expression, domains: Domains, seed?: string)`. */
export type FormulaComparison =
  | { outcome: 'equal' }
  | {
      outcome: 'different'
      /** The smallest values found at which the two differ. */
      at: Record<string, string>
      /** As `3/2` or `1.4142135…`. `null` where the given formula has no value, as `1/(n-1)` at 1. */
      given: string | null
      expected: string
    }
  | Unreadable

/** From `compareGrowth(given: Expression, answer: Expression, variables: readonly string[])`. See `Reading.sign` too. */
export type GrowthComparison =
  | { outcome: 'same' }
  | {
      outcome: 'too-large' | 'too-small' | 'incomparable'
      /** `x` names what grows, as `n` or `n (k = 4)`. Points are positive and finite, for two logarithmic axes. */
      plot: { x: string; given: [number, number][]; answer: [number, number][] }
    }
  | Unreadable
