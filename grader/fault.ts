import type { Message } from './message'
import type { SourceLocation, Verdict } from './report'

export type FaultVerdict = Exclude<Verdict, 'accepted' | 'platform-error'>

export interface FaultDetail {
  location?: SourceLocation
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
  ) {}
}

/** Thrown out of a call that used more fuel than it was given. The caller knows which budget that was, and says so. */
export class OutOfFuel {}
