import type { ActionResult } from './result'

/** Names the user whom a page was rendered for. */
export const USER_HEADER = 'x-pigeonhole-user'

/** Calls a `jsonRoute` from the browser. Never throws: no answer is the failure `offline`, which has no message. */
export async function post<Data>(
  path: string,
  user: string,
  input: object,
  timeoutMs = 30_000,
): Promise<ActionResult<Data>> {
  try {
    const response = await fetch(path, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', [USER_HEADER]: user },
      body: JSON.stringify(input),
      signal: AbortSignal.timeout(timeoutMs),
    })
    const result = await response.json()
    if (typeof result.ok === 'boolean') return result
  } catch {
    // A dropped connection, or a proxy's own error page.
  }
  return { ok: false, code: 'offline', message: '' }
}
