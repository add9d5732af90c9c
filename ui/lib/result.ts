export interface Failure {
  ok: false
  code: string
  /** In the user's language, as are the fields' errors. */
  message: string
  fields?: Record<string, string>
}

/** What a server action or a page's own route answers. */
export type ActionResult<Data = unknown> = { ok: true; data: Data } | Failure

/** A server action, which a page hands to a component. */
export type Action<Input, Data = unknown> = (input: Input) => Promise<ActionResult<Data>>

export type FormAction<Data = unknown> = Action<FormData, Data>
