/** What a `MeteredGuest` is made from. */
import type { Api } from '../shape'
import type { AuthorCode, Output } from './guest'
import type { Naming } from './interpreter'
import type { Watcher } from './watcher'

export interface Submission {
  source: string
  api: Api
  output: Output
  author: AuthorCode
  /** Only for an engine with probes. */
  watcher?: Watcher
}

export interface GuestOptions {
  naming: Naming
  topLevelFuel: number
  /** Whether growing memory lets a call run past its budget, to learn whether it would fill the memory. */
  extraFuel: boolean
  /** A buffer that an earlier guest's snapshot used. */
  spare?: Uint8Array
  onClose(spare?: Uint8Array): void
}
