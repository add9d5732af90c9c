import type { z } from 'zod'
import type { FaultKind } from '../fault'
import type { Message } from '../message'
import type { View } from '../picture'
import type { CountingRng } from './capabilities/rng'
import type { OutputRules } from './output-case'
import type { Random } from './random'
import type { ClassOf, Fn, Params } from './signature'

export type Functions = Record<string, Fn | ClassOf>

type ValuesOf<P extends Params> = { [Name in keyof P]: z.output<P[Name]> }
type Arguments<P extends Params> = keyof P extends never ? [args?: ValuesOf<P>] : [args: ValuesOf<P>]

declare const FIELDS: unique symbol

/** An object of the student's class, with its methods. It lives in the guest until the case ends or `t.forget()`. */
export type Instance<C extends ClassOf> = Code<C['methods']> & { readonly [FIELDS]: ValuesOf<C['fields']> }

/** The submission's functions and classes. Arguments go by name, whatever order the submission gets them in. */
export type Code<F extends Functions> = {
  [Name in keyof F]: F[Name] extends ClassOf
    ? new (...args: Arguments<F[Name]['params']>) => Instance<F[Name]>
    : F[Name] extends Fn
      ? (...args: Arguments<F[Name]['params']>) => z.output<F[Name]['result']>
      : never
}

/** Strings, numbers and fractions are shown as they are; other values as literals of the submission's language. */
export type Values = Record<string, unknown>

export interface FailureDetail {
  expected?: unknown
  seen?: unknown
  /** Drawn only for the case that the student sees. */
  views?: () => View[]
  /** The step of the replay that broke the rule, from an earlier `t.step`. The default is the latest. */
  step?: number
}

/** For the kit's own tools, whose failures the engine may treat apart. Packs do not get this type. */
export interface KitFailureDetail extends FailureDetail {
  faultKind?: FaultKind
}

/** What the exercise's `validator.EXT` gets beside the program's output: two files, and its further arguments. */
export interface ValidatorCase {
  input: string
  answer: string
  args?: string[]
}

/** `rules` apply where the exercise has no validator. */
export interface JudgedCase extends ValidatorCase {
  rules?: OutputRules
}

/** What a check's `test` works with, for one case. */
export interface Tester<F extends Functions = Functions, Key extends string = string> {
  readonly code: Code<F>
  /**
   * A copy of the instance's declared fields, and of every node that they lead to. One node of the student's is one
   * object here, so `===` tells shared nodes and cycles. It runs none of the student's code, and costs no fuel.
   */
  read<Fields>(instance: { readonly [FIELDS]: Fields }): Fields
  /** Gives the next call a fresh guest: only what went into capabilities survives. */
  forget(): void

  /** The checker's own dice for this case. */
  readonly random: Random
  /** A capability for the submission. One `stream` gives the same answers each time; different ones are independent. */
  rng(stream?: number | string): CountingRng

  /** Ends the case as `wrong-answer`. From inside a capability it stops the submission, past any `catch`. */
  fail(key: Key, values?: Values, detail?: FailureDetail): never
  /** Ends the case as `over-budget`. */
  overBudget(key: Key, values?: Values, detail?: FailureDetail): never
  /**
   * Fails unless the two are deeply equal; against a `Fraction`, a pair is compared by value. The message may use
   * `{seen}` and `{expected}`.
   */
  expect(seen: unknown, expected: unknown, key?: Key, values?: Values, detail?: FailureDetail): void

  /** Fails unless the exercise's `validator.EXT` accepts this output. */
  validate(output: string, tried: ValidatorCase): void
  /**
   * Runs the program on the input, and judges its output as a contest does: by `validator.EXT`, or else token by token. A
   * wrong output counts before an integer overflow that follows it.
   */
  judge(tried: JudgedCase): void
  /** Runs the program in conversation with the exercise's `validator.EXT`, and fails unless that accepts it. */
  interact(tried: ValidatorCase): void

  /** What this case's calls have used so far, in TypeScript's units. */
  readonly fuelUsed: number
  /**
   * The most megabytes that the guest has taken beyond the empty interpreter, since the case began or since `forget`.
   * Only in a check that states its `memory`.
   */
  readonly memoryUsed: number
  /** Runs the block on at most this much fuel, and says whether it finished. Running out here fails nothing. */
  finishesWithin(fuel: number, block: () => void): boolean
  /** For a capability whose work grows with its arguments. */
  charge(fuel: number): void
  /** Declares one statistical test's chance of failing right code, against the check's `falseFailure`. */
  risk(chance: number): void

  /** Words for a picture. */
  say(key: Key, values?: Values): Message
  /** From now on, each step of the replay shows what `draw` returns. It runs only for the case that the student sees. */
  picture(draw: () => View[]): void
  /** Adds a step of the checker's own to the replay. */
  note(key: Key, values?: Values): void
  /** Drops the steps so far, such as those of a first run that only prepared an attack. */
  restartReplay(): void
  /** The running capability call's step, or else the latest. */
  readonly step: number
}

/** For tools that serve any exercise. They speak with the `kit.` messages. */
export type AnyTester = Omit<Tester, 'code'>
