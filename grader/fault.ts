import type { Message } from './message'
import type { SourceLocation, Verdict } from './report'

export type FaultVerdict = Exclude<Verdict, 'accepted' | 'platform-error'>

/** What the engine decides by, where the verdict is too coarse. A message is for people, and decides nothing. */
export type FaultKind =
  /** One call used up most of a call's budget. */
  | 'call-out-of-fuel'
  /** The check's cases together used up its budget. */
  | 'check-out-of-fuel'
  | 'out-of-memory'
  | 'recursion-too-deep'
  /** A signed integer overflowed, which a desktop lets pass. */
  | 'overflow'
  /** The kit's arithmetic on the submission's integers met its limit. */
  | 'numbers-too-long'
  /** `expectGrowth` failed. */
  | 'grows-too-fast'
  /** The program and the validator each wait for the other. */
  | 'deadlock'
  | 'other'

export interface FaultDetail {
  location?: SourceLocation
  /** Where it was raised, if that is in a provided file. */
  provided?: { file: string; line: number }
  traceback?: string
  expected?: string
  seen?: string
}

/** The submission's own doing. Any other error is the platform's. Not an `Error`: nobody needs the host's stack. */
export class Fault {
  constructor(
    readonly verdict: FaultVerdict,
    readonly message: Message,
    readonly detail: FaultDetail = {},
    readonly kind: FaultKind = 'other',
  ) {}
}

/** Thrown out of a call that used more fuel than it was given. The caller knows which budget that was, and says so. */
export class OutOfFuel {}
