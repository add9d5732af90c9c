import type { USER_HEADER } from '@/server/operations/api/authenticate'
import type { PageRoutes } from '@/server/operations/api/page-routes'
import type { ActionResult } from './result'

type InputOf<Path extends keyof PageRoutes> = PageRoutes[Path]['input']

/** As the route's use case returns it, except that its dates arrive as strings. */
export type AnswerOf<Path extends keyof PageRoutes> = PageRoutes[Path]['answer']

export const userHeader: typeof USER_HEADER = 'x-pigeonhole-user'

/** Reads the JSON of a route's answer. Anything else means a dropped connection, or a proxy's own error page. */
export function resultOf<Data>(json: unknown): ActionResult<Data> {
  const { ok, data, error } = Object(json)
  if (ok === true) return { ok, data }
  if (ok === false) return { ok, ...error }
  return { ok: false, code: 'offline', message: '' }
}

/** For a request that waits for the grader. */
export const RUN_TIMEOUT_MS = 180_000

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
    return resultOf(await response.json())
  } catch {
    return resultOf(null)
  }
}
