import type { Failure } from './result'

const TIMEOUT_MS = 5000

function ask(path: string): Promise<Response | undefined> {
  return fetch(path, { signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(() => undefined)
}

/** Ask before `router.refresh()`: one that fails makes Next reload the page, which leaves a browser's error page. */
export async function serverAnswers(): Promise<boolean> {
  return (await ask('/api/v1/health'))?.ok ?? false
}

/** The id of whoever this browser is signed in as. */
export async function signedInUser(): Promise<string | undefined> {
  const response = await ask('/api/v1/me')
  return response?.ok ? (await response.json().catch(() => ({}))).id : undefined
}

/** Whether the same request may succeed later. Any other failure is a refusal of what it says. */
export function mayPass({ code }: Failure): boolean {
  return ['offline', 'unauthenticated', 'unavailable', 'internal', 'rate-limited'].includes(code)
}
