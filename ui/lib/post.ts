import type { USER_HEADER } from '@/server/operations/api/authenticate'
import type { PageRoutes } from '@/server/operations/api/page-routes'
import type { ActionResult } from './result'

type InputOf<Path extends keyof PageRoutes> = PageRoutes[Path]['input']

/** As the route's use case returns it, except that its dates arrive as strings. */
export type AnswerOf<Path extends keyof PageRoutes> = PageRoutes[Path]['answer']

const userHeader: typeof USER_HEADER = 'x-pigeonhole-user'

/**
 * Calls one of the pages' own routes, as the user whom the page was rendered for. Never throws: no answer is the
 * failure `offline`, which has no message.
 */
export async function post<Path extends keyof PageRoutes>(
  path: Path,
  user: string,
  input: InputOf<Path>,
  timeoutMs = 30_000,
): Promise<ActionResult<AnswerOf<Path>>> {
  try {
    const response = await fetch(path, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', [userHeader]: user },
      body: JSON.stringify(input),
      signal: AbortSignal.timeout(timeoutMs),
    })
    const { ok, data, error } = await response.json()
    if (ok === true) return { ok, data }
    if (ok === false) return { ok, ...error }
  } catch {
    // A dropped connection, or a proxy's own error page.
  }
  return { ok: false, code: 'offline', message: '' }
}
