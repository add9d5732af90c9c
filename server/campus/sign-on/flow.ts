// Between leaving for the provider and coming back, an attempt is kept in a sealed cookie. So it is tied to the
// browser, any server can finish it, and a visitor who never comes back leaves nothing in the database.
import { createHmac } from 'node:crypto'
import { EncryptJWT, jwtDecrypt } from 'jose'
import type { Context } from '../../base/context'
import { hashSecret } from '../../base/secrets'

const LIFETIME_SECONDS = 30 * 60

export interface Flow {
  issuer: string
  state: string
  nonce: string
  verifier: string
  /** The path to end on. */
  next: string
  /** The session whose user is adding the identity to their account. */
  connecting?: string
}

const keyOf = (ctx: Context): Uint8Array => createHmac('sha256', ctx.seedSecret).update('sign-on flow').digest()

export function sealFlow(ctx: Context, flow: Flow): Promise<string> {
  return new EncryptJWT({ flow })
    .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
    .setExpirationTime(Math.floor(ctx.now().getTime() / 1000) + LIFETIME_SECONDS)
    .encrypt(keyOf(ctx))
}

export function openFlow(ctx: Context, sealed = ''): Promise<Flow | null> {
  return jwtDecrypt<{ flow: Flow }>(sealed, keyOf(ctx), { currentDate: ctx.now() }).then(
    ({ payload }) => payload.flow,
    () => null,
  )
}

/** Named by the state, so that two tabs can sign in at once. In the form that Next's `cookies().set` takes. */
export function flowCookie(ctx: Context, state: string) {
  return {
    name: `pigeonhole_sign_on_${hashSecret(state).slice(0, 12)}`,
    maxAge: LIFETIME_SECONDS,
    path: '/sign-on/callback',
    httpOnly: true,
    sameSite: 'lax',
    secure: ctx.url.startsWith('https:'),
  } as const
}
