import type { Check, Exercise } from '../kit/exercise'
import { kitMessage } from '../kit/messages'
import type { Compilation } from '../languages/compilation'
import type { Language } from '../languages/language'
import { type CheckResult, MAX_OUTPUT_BYTES, MAX_SOURCE_BYTES } from '../report'
import { Fault } from '../fault'
import { type AuthorCode, type Guest, NO_AUTHOR_CODE, type Output } from '../sandbox/guest'
import type { Watcher } from '../sandbox/watcher'
import { Prints } from './prints'
import type { Validator } from './validator'
import { Wording } from './wording'

export interface SessionOptions {
  /** `pack/exercise` */
  id: string
  language: Language
  source: string
  author?: AuthorCode
  validator?: Validator
  /** For a language that is compiled. */
  compiled?: Compilation
  /** The ids of the languages that the exercise is offered in. Without them, any will do. */
  offeredIn?: string[]
  /** Multiplies every fuel budget. */
  fuelScale?: number
  /** For measuring: no set-up is free, so a budget that covers the bill does for any number of cases. */
  billsSetup?: boolean
  /** For authors: every case is held against its check's schema, and no error of the checker is forgiven. */
  strict?: boolean
  /** The fuel for the top level, and as much again for all calls together. See `Session.outgrewSlice`. */
  slice?: number
  /** For a trace, in a language that has `loadWatched`. */
  watcher?: Watcher
}

/** One submission in its guest, for as long as it is graded. */
export class Session {
  readonly prints = new Prints(MAX_OUTPUT_BYTES)
  readonly wording: Wording
  /** Where prints go just now. */
  output: Output = this.prints
  freshGuests = 0
  /** The names of the functions called since this was last cleared. */
  readonly called = new Set<string>()
  /** The most megabytes that a call has left the guest with, since this was last cleared. */
  peakMegabytes = 0
  /** Whether the next call finds a guest that no call has touched. */
  fresh = true
  /** Whether fuel ran out under a slice, where it might not have without one. Every finding is then void. */
  outgrewSlice = false
  private sliceLeft: number
  private guest: Guest | undefined
  private check: Check | undefined

  constructor(
    readonly exercise: Exercise,
    readonly options: SessionOptions,
  ) {
    this.sliceLeft = options.slice ?? Infinity
    this.wording = new Wording(options.language, exercise.header.messages ?? {})
  }

  /** Returns the fault if the submission does not load. */
  load(): Fault | null {
    const { language, offeredIn, author = NO_AUTHOR_CODE } = this.options
    if (offeredIn && !offeredIn.includes(language.id)) {
      const words = { language: language.name, offered: offeredIn.join(', ') }
      return new Fault('compile-error', kitMessage('kit.languageNotOffered', words))
    }
    if (this.exercise.api.driver && !author.driver) {
      throw new Error(
        `field driver: there is no driver${language.extensions[0]}; write it, or name the exercise's languages`,
      )
    }
    if (Buffer.byteLength(this.options.source) > MAX_SOURCE_BYTES) {
      return new Fault('compile-error', kitMessage('kit.sourceTooLarge', { limit: MAX_SOURCE_BYTES / 1024 }))
    }
    const current = (): Output => this.output
    const output: Output = {
      write: (text) => current().write(text),
      get full() {
        return current().full
      },
    }
    const { source, slice, compiled, watcher } = this.options
    try {
      this.guest = watcher
        ? language.loadWatched!(source, this.exercise.api, output, author, watcher)
        : language.load(source, this.exercise.api, output, slice, author, compiled)
      if (this.options.billsSetup) this.guest.freeSetup = 0
      return null
    } catch (error) {
      if (!(error instanceof Fault)) throw error
      // More fuel would not change these two.
      const certain = error.verdict === 'compile-error' || error.verdict === 'runtime-error'
      if (this.options.slice !== undefined && !certain) this.outgrewSlice = true
      return error
    }
  }

  withNotes<Result extends Pick<CheckResult, 'verdict' | 'notes'>>(result: Result): Result {
    const notes = this.options.compiled?.notes ?? []
    return result.verdict && notes.length > 0 ? { ...result, notes } : result
  }

  get loaded(): Guest {
    if (!this.guest) throw new Error('The submission is not loaded')
    return this.guest
  }

  get validator(): Validator {
    if (!this.options.validator)
      throw new Error("t.validate and t.interact need a validator.EXT in the exercise's folder")
    return this.options.validator
  }

  /** A case whose memory is limited gets a fresh guest, so that what an earlier case left behind does not count. */
  beginCase(check: Check): void {
    if (check !== this.check) this.loaded.limitMemory(check.memory)
    this.check = check
    if (check.memory !== undefined) this.forget()
  }

  /** `enter` makes one call of the guest, on the fuel that it is given. */
  call<T>(name: string, fuel: number, enter: (guest: Guest, fuel: number) => T): T {
    this.called.add(name)
    if (this.fresh) this.freshGuests++
    this.fresh = true
    const result = this.callWithinSlice(fuel, enter)
    this.fresh = this.exercise.api.style === 'program'
    return result
  }

  private callWithinSlice<T>(fuel: number, enter: (guest: Guest, fuel: number) => T): T {
    const given = Math.min(fuel, this.sliceLeft)
    try {
      return enter(this.loaded, given)
    } finally {
      const { fuelUsed, memoryUsed } = this.loaded
      this.peakMegabytes = Math.max(this.peakMegabytes, memoryUsed)
      this.sliceLeft -= fuelUsed
      if (this.options.slice !== undefined && fuelUsed >= Math.floor(given)) this.outgrewSlice = true
    }
  }

  forget(): void {
    this.loaded.forget()
    this.fresh = true
  }

  /** For runs beyond a check's own cases, which must not use up what later ones need. */
  keepingFreeSetup<T>(work: () => T): T {
    const { freeSetup } = this.loaded
    try {
      return work()
    } finally {
      this.loaded.freeSetup = freeSetup
    }
  }

  /** For what only explains a verdict. If the checker throws there, the student must still get the verdict. */
  optionally<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      if (this.options.strict) throw error
      return undefined
    }
  }

  close(): void {
    this.guest?.close()
  }
}
