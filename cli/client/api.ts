import { setTimeout as sleep } from 'node:timers/promises'

const TRIES = 4
const TIMEOUT = 30_000

export interface Login {
  origin: string
  token: string
}

/** The server's own refusal, as opposed to its not answering. */
export class Refusal extends Error {}

export function originOf(address: string): string {
  const local = /^(localhost|127(\.\d+){3}|\[::1\])(:\d+)?(\/|$)/
  const text = address.includes('://') ? address : `${local.test(address) ? 'http' : 'https'}://${address}`
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error(`"${address}" is not the address of a server.`)
  if (url.protocol === 'http:' && !local.test(url.host)) {
    throw new Error(`Plain http would show your token to the network. Use https://${url.host}`)
  }
  return url.origin
}

interface Post {
  body: unknown
  idempotencyKey: string
}

async function send<T>({ origin, token }: Login, path: string, post?: Post): Promise<T> {
  const response = await fetch(`${origin}/api/v1${path}`, {
    method: post ? 'POST' : 'GET',
    headers: {
      authorization: `Bearer ${token}`,
      ...(post && { 'content-type': 'application/json', 'idempotency-key': post.idempotencyKey }),
    },
    body: post && JSON.stringify(post.body),
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT),
  })
  const json = await response.json().catch(() => undefined)
  if (response.ok && json) return json
  if (response.status === 401) throw new Refusal(`The token is not valid. Run: pigeonhole login ${origin}`)
  const message = json?.error?.message ?? `${origin} answered ${response.status}, and not as Pigeonhole does.`
  throw response.status >= 500 || response.ok ? new Error(message) : new Refusal(message)
}

/** Rides out a dropped connection or a restart. The key makes it safe to send a POST again. */
export async function call<T>(login: Login, path: string, post?: Post): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await send<T>(login, path, post)
    } catch (error) {
      if (error instanceof Refusal) throw error
      const { message, cause } = error as Error & { cause?: Error }
      if (attempt === TRIES)
        throw new Error(`No answer from ${login.origin}: ${cause?.message || message}`, { cause: error })
      await sleep(250 * 2 ** attempt)
    }
  }
}
