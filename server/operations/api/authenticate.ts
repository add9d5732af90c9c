import type { Actor } from '../../people/access'
import { authenticateToken } from '../../people/accounts/api-tokens'
import { authenticateSession, SESSION_COOKIE } from '../../people/accounts/sessions'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'

const COOKIE = new RegExp(`(?:^|;)\\s*${SESSION_COOKIE}=([^;]*)`)

/** Browsers send cookies with requests that other sites cause, but they always say which site that was. */
function requireOwnOrigin(ctx: Context, headers: Headers): void {
  const origin = headers.get('origin') ?? ''
  if (origin === ctx.url || (URL.canParse(origin) && new URL(origin).host === headers.get('host'))) return
  throw new AppError('wrong-origin', 'A request with a session cookie must come from this site. Use an API token.')
}

/** By a bearer token, or else by the session cookie. */
export async function authenticate(ctx: Context, { headers, method }: Request): Promise<Actor> {
  // Another scheme may be meant for a proxy in front.
  const token = /^Bearer\s+(.*)$/i.exec(headers.get('authorization') ?? '')?.[1]
  if (token !== undefined) {
    const actor = await authenticateToken(ctx, token)
    if (!actor) throw new AppError('unauthenticated', 'This API token is not valid.')
    return actor
  }
  const actor = await authenticateSession(ctx, COOKIE.exec(headers.get('cookie') ?? '')?.[1])
  if (!actor) throw new AppError('unauthenticated', 'Sign in, or send the header "Authorization: Bearer TOKEN".')
  if (method !== 'GET' && method !== 'HEAD') requireOwnOrigin(ctx, headers)
  return actor
}
