/**
 * Clang tries to work out each global variable while it compiles, item by item, until it meets its limit on steps. With its
 * usual limit, `vector<int> edges[200000]` alone would use up all the fuel for compiling. So the limit starts low, which
 * leaves such a variable to the run, and is raised only for a source that does not compile under it.
 */
import type { CompileError } from './diagnostics'

/** The last is Clang's usual one. */
const LIMITS = [2 ** 12, 2 ** 15, 2 ** 20]
/** The library checks a format's text while it compiles, and a second try would cost too much there. */
const FORMATS = /\bformat(_to)?\s?\(/
/** What a compilation gains with each raise. It is about what a try that failed has taken. */
export const FUEL_FOR_RAISE = 6e7

const NAMES_THE_LIMIT = /maximum step limit|-fconstexpr-steps/
/** What is said where a `const` is used whose value was not found, with no word of why. */
const WANTS_A_CONSTANT = /constant expression|variable length array/
/** A function that is `constexpr`, or a lambda that gives a `const` its value. */
const COMPUTES_CONSTANTS = /\bconste(?:xpr|val)\b[^;={]{0,100}\(|\bconst(?:expr)?\b[^;={]{0,100}=[\s(]{0,20}\[/

function mention(errors: CompileError[], pattern: RegExp): boolean {
  return errors.some((error) => [error, ...error.context].some(({ text }) => pattern.test(text)))
}

/** Otherwise a higher limit is only a guess, and the errors may be a plain mistake. */
export const blameStepLimit = (errors: CompileError[]): boolean => mention(errors, NAMES_THE_LIMIT)

export const wantConstant = (errors: CompileError[]): boolean => mention(errors, WANTS_A_CONSTANT)

export class ConstantSteps {
  private level: number

  /** `code` has no comments or literals. */
  constructor(private readonly code: string) {
    this.level = FORMATS.test(code) ? 1 : 0
  }

  get flag(): string {
    return `-fconstexpr-steps=${LIMITS[this.level]}`
  }

  /** Says whether it is worth compiling again. */
  raiseFor(errors: CompileError[]): boolean {
    const mayHelp = blameStepLimit(errors) || (wantConstant(errors) && COMPUTES_CONSTANTS.test(this.code))
    if (!mayHelp || this.level === LIMITS.length - 1) return false
    this.level++
    return true
  }
}
