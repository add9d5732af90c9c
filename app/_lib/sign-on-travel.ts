import { cookies } from 'next/headers'
import type { Context } from '@/server/base/context'
import { flowCookie } from '@/server/campus/sign-on/flow'
import { SignOnRefusal } from '@/server/campus/sign-on/refusal'
import type { Departure } from '@/server/campus/sign-on/start-sign-on'

/** The address of the page that explains the error. */
export function refusalUrl(ctx: Context, error: unknown, next: string): string {
  const refused = error instanceof SignOnRefusal
  if (refused) ctx.log.warn({ reason: error.reason, err: error.cause }, 'A single sign-on was refused')
  else ctx.log.error({ err: error }, 'A single sign-on failed')
  return `${ctx.url}/sign-on/refused?${new URLSearchParams({ reason: refused ? error.reason : 'failed', next })}`
}

/** Remembers the attempt in the browser, and returns the address at the provider. */
export async function leave(ctx: Context, { url, state, sealed }: Departure): Promise<string> {
  ;(await cookies()).set({ ...flowCookie(ctx, state), value: sealed })
  return url
}

export function seeOther(location: string): Response {
  return new Response(null, { status: 303, headers: { location, 'cache-control': 'no-store' } })
}
