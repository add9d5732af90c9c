import type { ReactNode } from 'react'

export interface Failure {
  ok: false
  code: string
  /** In the user's language, as are the fields' errors. */
  message: string
  fields?: Record<string, string>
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
