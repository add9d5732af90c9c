import { Fault } from '../../fault'
import { kitMessage, misuse } from '../messages'

/** Counts one kind of operation. Past `limit` the case is over budget; a limit of 0 forbids the operation. */
export class Counter {
  count = 0

  constructor(private limit = Infinity) {}

  /** Starts again from 0. */
  allow(limit: number): void {
    this.count = 0
    this.limit = limit
  }

  tick(): void {
    if (++this.count <= this.limit) return
    if (this.limit === 0) throw misuse('kit.forbiddenCall')
    throw new Fault('over-budget', kitMessage('kit.tooManyCalls', { limit: this.limit }))
  }
}

/** Fails the case, naming the capability call, unless 0 <= value < size. */
export function requireIndex(value: number | bigint, size: number | bigint): void {
  if (value < 0 || value >= size) throw misuse('kit.outOfRange', { value, size })
}
