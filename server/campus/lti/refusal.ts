export type RefusalReason =
  | 'request'
  | 'platform'
  | 'denied'
  | 'state'
  | 'browser'
  | 'keys'
  | 'signature'
  | 'issuer'
  | 'audience'
  | 'time'
  | 'nonce'
  | 'replay'
  | 'deployment'
  | 'message'
  | 'target'
  | 'role'

/** A launch that is turned away. Pages translate `reason`; `detail` is for whoever mends the set-up. */
export class LaunchRefusal extends Error {
  constructor(
    readonly reason: RefusalReason,
    readonly detail: string = '',
  ) {
    super(`The launch was refused: ${reason} ${detail}`)
  }
}
