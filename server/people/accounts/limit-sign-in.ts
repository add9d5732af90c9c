import { createHmac, timingSafeEqual } from 'node:crypto'
import type { Context } from '../../base/context'
import { newSecret } from '../../base/secrets'
import { DAY } from '../../base/time'
import { refund, spend, type Limit } from '../../base/rate-limit'

export const DEVICE_COOKIE = 'pigeonhole_device'

/** All count failures alone. One guesser meets the first long before they can drain the others. */
const GUESSER: Limit = { name: 'sign-in', uses: 10, seconds: 300 }
const ACCOUNT: Limit = { name: 'sign-in-account', uses: 100, seconds: 900 }
/** Shared by the account's known browsers, since each sign-in makes one more. */
const DEVICES: Limit = { name: 'sign-in-devices', uses: 30, seconds: 900 }
const NETWORK: Limit = { name: 'sign-in-network', uses: 1000, seconds: 600 }

export interface SignInOrigin {
  /** The value of `CLIENT_HEADER`. */
  network?: string | null
  /** The value of `DEVICE_COOKIE`. */
  device?: string
}

/** Proves that a browser has known this password. It grants nothing but an allowance of its own. */
export function deviceToken(ctx: Context, passwordHash: string, id: string = newSecret(12)): string {
  return `${id}.${createHmac('sha256', ctx.seedSecret).update(`device ${passwordHash} ${id}`).digest('hex')}`
}

function isKnownDevice(ctx: Context, passwordHash: string, device: string): boolean {
  const [given, right] = [device, deviceToken(ctx, passwordHash, device.split('.')[0])].map((text) => Buffer.from(text))
  return given.length === right.length && timingSafeEqual(given, right)
}

/** Counts an attempt as a failure, until the returned function is called. */
export async function limitSignIn(
  ctx: Context,
  { email, passwordHash }: { email: string; passwordHash?: string | null },
  { network, device }: SignInOrigin,
): Promise<() => Promise<void>> {
  const allowances: [Limit, string][] =
    passwordHash && device && isKnownDevice(ctx, passwordHash, device)
      ? [
          [GUESSER, device],
          [DEVICES, email],
        ]
      : [
          [GUESSER, `${email} ${network}`],
          [ACCOUNT, email],
          [NETWORK, `${network}`],
        ]
  await ctx.transaction(async () => {
    for (const [limit, subject] of allowances) await spend(ctx, limit, subject)
  })
  return async () => {
    for (const [limit, subject] of allowances) await refund(ctx, limit, subject)
  }
}

/** In the form that Next's `cookies().set` takes. */
export function deviceCookie(ctx: Context, device: string) {
  return {
    name: DEVICE_COOKIE,
    value: device,
    expires: new Date(ctx.now().getTime() + 365 * DAY),
    path: '/',
    httpOnly: true,
    sameSite: 'lax',
    secure: ctx.url.startsWith('https:'),
  } as const
}
