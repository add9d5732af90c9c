import { makeMessage, type Message } from '../message'
import catalogue from '../messages/formula.en.json'
import type { Expression, Unreadable } from './types'

type Name<Key> = Key extends `formula.${infer Rest}` ? Rest : never
export type MessageName = Name<keyof typeof catalogue>

export function formulaMessage(name: MessageName, values?: Record<string, unknown>): Message {
  const key = `formula.${name}` as const
  return makeMessage(key, catalogue[key], values)
}

export function unreadable(name: MessageName, values?: Record<string, unknown>): Unreadable {
  return { outcome: 'unreadable', message: formulaMessage(name, values) }
}

/** Ends the reading of a text. */
export class ReadingError extends Error {
  readonly result: Unreadable

  constructor(name: MessageName, values?: Record<string, unknown>) {
    super(name)
    this.result = unreadable(name, values)
  }
}

type Reason = 'divisionByZero' | 'noValue' | 'tooLarge' | 'tooCostly' | 'undecided'

/** Ends a calculation. */
export class Failure extends Error {
  /** The innermost part of the formula that failed. */
  part?: Expression

  constructor(readonly reason: Reason) {
    super(reason)
  }

  /** Whether the formula itself has no value, rather than one that is out of our reach. */
  get isUndefined(): boolean {
    return this.reason === 'divisionByZero' || this.reason === 'noValue'
  }
}

export function attempt<Result>(compute: () => Result): Result | Failure {
  try {
    return compute()
  } catch (error) {
    if (error instanceof Failure) return error
    throw error
  }
}
