import type { Message } from '../message'
import type { Counterexample } from '../report'
import type { UnreadableField } from './read-field'

export interface JudgeOptions {
  /** The one with which the field was shown. */
  salt: string
  /** Adds the feedback that would hand over the answer for the next attempt. */
  reveal?: boolean
  /** Takes every answer that can be read for a blank one, so that nothing in the report depends on the key. */
  onlyRead?: boolean
}

export interface Wrong extends Pick<Counterexample, 'views' | 'replay'> {
  outcome: 'wrong'
  message: Message
  /** Of the field's points, below 1. */
  share?: number
  notes?: Message[]
}

export type Judgement = { outcome: 'right'; notes?: Message[] } | Wrong | UnreadableField

export const RIGHT: Judgement = { outcome: 'right' }
