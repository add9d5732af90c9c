import { z } from 'zod'
import type { Difficulty } from '../pack'
import { MAX_MEMORY_MEGABYTES } from '../report'
import type { Api } from '../shape'
import type { Random } from './random'
import { classSignatureOf, fn, signatureOf, type Fn } from './signature'
import type { Functions, Tester } from './tester'

/** One rule, worth its points when every case keeps it. */
export interface Check<Input = unknown, F extends Functions = Functions, Key extends string = string> {
  id: string
  title: string
  points: number
  /** Earlier checks that must pass before this one runs. */
  requires?: string[]
  /** For all cases together, in TypeScript's units. */
  fuel: number
  /** For any one call. Keep it far below `fuel`: an endless loop then ends early, and can be shrunk. */
  fuelPerCall?: number | ((input: Input) => number)
  /** Multiplies this check's budgets for a language in which this work is unusually costly or cheap. */
  fuelByLanguage?: Record<string, number>
  /**
   * The megabytes that a case may take beyond the empty interpreter, from 1 to 1024, its arguments included. Each case
   * then starts in a fresh guest. Without it, the language's default holds.
   */
  memory?: number
  /** An upper bound on the chance that right code fails this check. Statistical tests draw on it. */
  falseFailure?: number
  /**
   * Gives the check the same cases and the same random answers on every seed. For a check that wrong code could fail by
   * luck alone, and whose answers cannot be learnt by heart.
   */
  fixedLuck?: boolean
  /**
   * Exactly the cases that the statement allows, bounded in size. Shrinking stays within it, and so does an input that a
   * student types in, so `test` must be right for all of it.
   */
  input: z.ZodType<Input>
  /** What Run tries. They are graded too, first. */
  examples?: NoInfer<Input>[]
  /** Small cases first. */
  cases?: (random: Random) => Iterable<NoInfer<Input>>
  /** Tried last. A failure reports its verdict and nothing else. */
  secretCases?: (random: Random) => Iterable<NoInfer<Input>>
  /** Smaller cases to try before the general ones (fewer items, smaller numbers), or `false` for no shrinking. */
  shrink?: false | ((input: Input) => Iterable<NoInfer<Input>>)
  /** Passes by returning. Takes all of its randomness from `t`, so that it can be run again. */
  test: (input: Input, t: Tester<F, Key>) => void
}

/** A pack is compiled without a type check, so a misspelt field would otherwise go unnoticed. */
const CHECK_FIELDS: Record<keyof Check, true> = {
  id: true,
  title: true,
  points: true,
  requires: true,
  fuel: true,
  fuelPerCall: true,
  fuelByLanguage: true,
  memory: true,
  falseFailure: true,
  fixedLuck: true,
  input: true,
  examples: true,
  cases: true,
  secretCases: true,
  shrink: true,
  test: true,
}

interface Header<Key extends string> {
  title: string
  difficulty: Difficulty
  /** English templates for failures and picture labels. `{call}` is the call that went wrong. */
  messages?: Record<Key, string>
  /** The ids of the languages that it is offered in, in place of the pack's. */
  languages?: string[]
}

export class Exercise<F extends Functions = Functions, Key extends string = string> {
  constructor(
    readonly header: Header<Key>,
    readonly api: Api,
    readonly checks: readonly Check[] = [],
  ) {}

  check<Input>(check: Check<Input, F, Key>): Exercise<F, Key> {
    const refuse = (field: string, problem: string): never => {
      throw new Error(`check "${check.id}", field ${field}: ${problem}`)
    }
    const earlier = this.checks.map(({ id }) => id)
    if (!/^[a-z0-9][a-z0-9-]*$/.test(check.id)) refuse('id', 'use a to z, digits and, after the start, hyphens')
    if (earlier.includes(check.id)) refuse('id', 'an earlier check has this id')
    for (const field of Object.keys(check))
      if (!Object.hasOwn(CHECK_FIELDS, field)) refuse(field, 'there is no such field')
    if (!check.title) refuse('title', 'it is missing')
    if (!Number.isSafeInteger(check.points) || check.points < 0) refuse('points', 'give a whole number, 0 or more')
    if (!(check.fuel > 0 && Number.isFinite(check.fuel))) refuse('fuel', 'give a positive number')
    const { fuelPerCall, fuelByLanguage = {}, falseFailure = 0 } = check
    if (typeof fuelPerCall !== 'function' && !((fuelPerCall ?? 1) > 0)) {
      refuse('fuelPerCall', 'give a positive number, or a function of the case')
    }
    if (!Object.values(fuelByLanguage).every((factor) => factor > 0)) refuse('fuelByLanguage', 'give positive numbers')
    const { memory = 1 } = check
    if (!Number.isInteger(memory) || memory < 1 || memory > MAX_MEMORY_MEGABYTES) {
      refuse('memory', `give a whole number of megabytes, from 1 to ${MAX_MEMORY_MEGABYTES}`)
    }
    if (!(falseFailure >= 0)) refuse('falseFailure', 'give a chance, 0 or more')
    if (!(check.input instanceof z.ZodType)) refuse('input', 'give a zod schema')
    if (typeof check.test !== 'function') refuse('test', 'give a function')
    if (!check.examples?.length && !check.cases && !check.secretCases) refuse('cases', 'the check has no cases')
    for (const id of check.requires ?? []) if (!earlier.includes(id)) refuse('requires', `no earlier check is "${id}"`)
    return new Exercise(this.header, this.api, [...this.checks, check as unknown as Check])
  }
}

export function checked<Key extends string>(header: Header<Key>): Header<Key> {
  if (!header.title) throw new Error('field title: it is missing')
  if (!['easy', 'medium', 'hard'].includes(header.difficulty)) {
    throw new Error('field difficulty: give easy, medium or hard')
  }
  for (const key of Object.keys(header.messages ?? {})) {
    if (key === 'title') throw new Error(`field messages: "title" cannot be a key: it names the exercise's title`)
    if (!/^\w+$/.test(key))
      throw new Error(`field messages: "${key}" cannot be a key: use A to Z, a to z, digits and _`)
  }
  const { languages } = header
  if (languages !== undefined && !(Array.isArray(languages) && languages.length > 0)) {
    throw new Error("field languages: give a list of at least one id, such as ['python']")
  }
  return header
}

type None = Record<never, never>

/**
 * An exercise in which the student writes functions and classes. Add its rules with `.check()`. `driver` declares the
 * functions of the exercise's `driver.EXT`, which `t.code` has too.
 */
export function exercise<F extends Functions = None, Key extends string = never, D extends Record<string, Fn> = None>(
  declaration: Header<Key> & { functions?: F; driver?: D },
): Exercise<F & D, Key> {
  const { functions = {} as Functions, driver } = declaration
  if (!declaration.functions && !driver) throw new Error('field functions: it is missing')
  const api: Api = { style: 'functions', functions: [] }
  for (const [name, declared] of Object.entries(functions)) {
    if ('methods' in declared) (api.classes ??= []).push(classSignatureOf(name, declared))
    else api.functions.push(signatureOf(name, declared, true))
  }
  if (driver) {
    api.driver = Object.entries(driver).map(([name, declared]) => {
      if (Object.hasOwn(functions, name)) throw new Error(`field driver: ${name} is among the functions too`)
      if ('methods' in declared) throw new Error(`field driver: ${name} is a class, and a driver has only functions`)
      return signatureOf(name, declared, true)
    })
  }
  return new Exercise(checked(declaration), api)
}

type ProgramFunctions = { main: Fn<{ input: z.ZodString }, z.ZodString> }

/** The `t` of a `programExercise`. */
export type ProgramTester<Key extends string = never> = Tester<ProgramFunctions, Key>

/**
 * An exercise on standard input and output. `t.code.main({ input })` runs the program and returns what it wrote.
 * With `driver: true` the program is the exercise's `driver.EXT`, which imports the submission.
 */
export function programExercise<Key extends string = never>(
  header: Header<Key> & { driver?: boolean },
): Exercise<ProgramFunctions, Key> {
  const main = signatureOf('main', fn({ input: z.string() }, z.string()))
  return new Exercise(checked(header), { style: 'program', functions: [main], ...(header.driver && { driver: [] }) })
}

export function isExercise(value: unknown): value is Exercise {
  return value instanceof Exercise
}
