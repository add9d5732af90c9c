import type { Actor } from '../../people/access'
import { authenticateToken } from '../../people/accounts/api-tokens'
import { authenticateSession, SESSION_COOKIE } from '../../people/accounts/sessions'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'

/** By their names in lower case. */
export type RequestHeaders = Pick<Headers, 'get'>

export function readCookie(headers: RequestHeaders, name: string): string | undefined {
  return new RegExp(`(?:^|;)\\s*${name}=([^;]*)`).exec(headers.get('cookie') ?? '')?.[1]
}

/** Names the user whom a page was rendered for. `ui/lib/post.ts` sends it. */
export const USER_HEADER = 'x-pigeonhole-user'

/**
 * Browsers send cookies with requests that other sites cause. They always say which site that was, and they do not let
 * it add a header. Our pages add one, which also keeps a page left open by one user out of the next one's account.
 */
function requireOwnSite(ctx: Context, headers: RequestHeaders, actor: Actor, forPages: boolean): void {
  if (forPages) {
    if (headers.get(USER_HEADER) === actor.id) return
    throw new AppError('unauthenticated', 'Sign in first.')
  }
  const origin = headers.get('origin') ?? ''
  if (origin === ctx.url || (URL.canParse(origin) && new URL(origin).host === headers.get('host'))) return
  throw new AppError('wrong-origin', 'A request with a session cookie must come from this site. Use an API token.')
}

/** By a bearer token, or else by the session cookie. The pages' own routes take only the cookie. */
export async function authenticate(
  ctx: Context,
  { headers, method }: { headers: RequestHeaders; method: string },
  forPages = false,
): Promise<Actor> {
  // Another scheme may be meant for a proxy in front.
  const token = /^Bearer\s+(.*)$/i.exec(headers.get('authorization') ?? '')?.[1]
  if (token !== undefined && !forPages) {
    const actor = await authenticateToken(ctx, token)
    if (!actor) throw new AppError('unauthenticated', 'This API token is not valid.')
    return actor
  }
  const actor = await authenticateSession(ctx, readCookie(headers, SESSION_COOKIE))
  if (!actor) throw new AppError('unauthenticated', 'Sign in, or send the header "Authorization: Bearer TOKEN".')
  if (method !== 'GET' && method !== 'HEAD') requireOwnSite(ctx, headers, actor, forPages)
  return actor
}
