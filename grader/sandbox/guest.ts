import type { SourceFile } from '../pack'

/** Where a submission's prints go. */
export interface Output {
  write(text: string): void
  /** Once true, `write` drops its text, so a guest skips the formatting too. */
  readonly full: boolean
}

/** The author's code that shares the guest with a submission, in the submission's language. */
export interface AuthorCode {
  /** What the submission and the driver may import. */
  provided: SourceFile[]
  driver?: SourceFile
}

export const NO_AUTHOR_CODE: AuthorCode = { provided: [] }

/** A line of the submission, or of the provided `file`. */
export interface Place {
  line: number
  file?: string
}

/** An object of a submission's class, as its guest numbers it. */
export type InstanceId = number

/** A submission, loaded and ready to be called. A process holds one at a time. */
export interface Guest {
  /**
   * Calls a function of the submission or the driver with host values of the declared shapes (a capability is an object with its methods and
   * properties, a callback a function), and returns the result converted to its declared shape.
   *
   * Throws `OutOfFuel`, or a `Fault` for an exception, a limit, a missing function or a value of the wrong type. What a
   * capability throws stops the submission at once, past any `catch` of its own, and comes out of here unchanged. After
   * any throw the next call finds a fresh guest.
   *
   * The language's own random source restarts from the same seed at every call, so it carries nothing between calls.
   *
   * A program's one argument is its input, as a text or a `Connection`.
   */
  call(name: string, args: readonly unknown[], fuel: number): unknown
  /** Like `call`, for a constructor. The instance, and the capabilities that it got, last until the guest is fresh. */
  construct(className: string, args: readonly unknown[], fuel: number): InstanceId
  /** Like `call`, except that the random source runs on: an object may draw from it in one call after another. */
  callMethod(instance: InstanceId, name: string, args: readonly unknown[], fuel: number): unknown
  /**
   * Copies the declared fields of an instance and the nodes behind them, each node to one object. It runs none of the
   * submission's code, and bills nothing. Throws a `Fault` for what is not stored as declared, or is too large.
   */
  readFields(instance: InstanceId): Record<string, unknown>
  /** Whether the instance can be used: the guest has kept it, and is not in the middle of a call. */
  holds(instance: InstanceId): boolean
  /** Where the running call is, as seen from a capability. It bills nothing, and never names a driver's line. */
  whereRunning(): Place | undefined
  /** All that a program had written when its latest call was stopped, flushed or not. That runs the guest, but bills nothing. */
  outputBeforeStop(): string
  /** What the latest call used, also when it threw. At most the fuel that it was given. */
  readonly fuelUsed: number
  /** The fuel that later calls may still spend, unbilled, on a compiled program's global objects. */
  freeSetup: number
  /** Sets the megabytes that calls may take beyond the empty interpreter, or else the language's default. */
  limitMemory(megabytes: number | undefined): void
  /** The most megabytes that the guest has taken beyond the empty interpreter, since it was last fresh. */
  readonly memoryUsed: number
  /** For a capability: adds to the running call's bill, and throws `OutOfFuel` when that is too much. */
  charge(fuel: number): void
  /** Returns to the state just after the submission's top level ran. Free when nothing was called since. */
  forget(): void
  /** Ends this submission: nothing of it reaches the next. */
  close(): void
}
