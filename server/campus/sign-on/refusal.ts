/** Each has a title and a text in the messages, under `signOn.refused`. */
export const refusalReasons = [
  'off',
  'unreachable',
  'expired',
  'denied',
  'failed',
  'domain',
  'unverified',
  'anonymous',
  'taken',
  'connect-first',
  'other-account',
  'not-yours',
] as const

export type RefusalReason = (typeof refusalReasons)[number]

/** Ends on a page of its own, since no form is open when the provider sends the browser back. */
export class SignOnRefusal extends Error {
  constructor(
    readonly reason: RefusalReason,
    options?: ErrorOptions,
  ) {
    super(`Single sign-on was refused: ${reason}`, options)
  }
}
