import type { ReactNode } from 'react'
import type { Message } from '@/grader/message'

export interface Failure {
  ok: false
  code: string
  /** In the user's language, as are the fields' errors. */
  message: string
  fields?: Record<string, string>
  /** Why answers to a question cannot be read, by field. */
  fieldMessages?: Record<string, Message[]>
  /** The present values of the fields that someone else has changed too. */
  theirs?: Record<string, unknown>
  /** Nothing was saved yet. The same input goes through with this token as the field `confirmed`. */
  preview?: { token: string; content: ReactNode }
}

/** What a server action or a page's own route answers. */
export type ActionResult<Data = unknown> = { ok: true; data: Data } | Failure

/** A server action, which a page hands to a component. */
export type Action<Input, Data = unknown> = (input: Input) => Promise<ActionResult<Data>>

export type FormAction<Data = unknown> = Action<FormData, Data>
