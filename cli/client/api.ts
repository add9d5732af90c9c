import { setTimeout as sleep } from 'node:timers/promises'

const TRIES = 4
const TIMEOUT = 30_000
/** For a POST without a key, which sends or installs a pack. */
const SLOW_TIMEOUT = 300_000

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
  /** Bytes go as they are, anything else as JSON. */
  body: unknown
  idempotencyKey?: string
}

function encode({ body, idempotencyKey }: Post): { body: BodyInit; headers: Record<string, string> } {
  const headers: Record<string, string> = idempotencyKey ? { 'idempotency-key': idempotencyKey } : {}
  if (body instanceof Uint8Array) {
    return { body: new Uint8Array(body), headers: { ...headers, 'content-type': 'application/octet-stream' } }
  }
  return { body: JSON.stringify(body), headers: { ...headers, 'content-type': 'application/json' } }
}

/** Gives undefined for an answer that is not Pigeonhole's. */
type Read<T> = (response: Response) => Promise<T | undefined>

async function send<T>({ origin, token }: Login, path: string, read: Read<T>, post?: Post): Promise<T> {
  const encoded = post && encode(post)
  const response = await fetch(`${origin}/api/v1${path}`, {
    method: post ? 'POST' : 'GET',
    headers: { authorization: `Bearer ${token}`, ...encoded?.headers },
    body: encoded?.body,
    redirect: 'manual',
    signal: AbortSignal.timeout(post && !post.idempotencyKey ? SLOW_TIMEOUT : TIMEOUT),
  })
  const answer = response.ok ? await read(response) : undefined
  if (answer) return answer
  if (response.status === 401) throw new Refusal(`The token is not valid. Run: pigeonhole login ${origin}`)
  const json = await response.json().catch(() => undefined)
  const message = json?.error?.message ?? `${origin} answered ${response.status}, and not as Pigeonhole does.`
  throw response.status >= 500 || response.ok ? new Error(message) : new Refusal(message)
}

/** Rides out a dropped connection or a restart. */
async function sendPatiently<T>(login: Login, path: string, read: Read<T>, post?: Post): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await send(login, path, read, post)
    } catch (error) {
      if (error instanceof Refusal) throw error
      const { message, cause } = error as Error & { cause?: Error }
      if (attempt === TRIES)
        throw new Error(`No answer from ${login.origin}: ${cause?.message || message}`, { cause: error })
      await sleep(250 * 2 ** attempt)
    }
  }
}

/** A POST may be sent again, so it needs a key unless doing it twice does no harm. */
export function call<T>(login: Login, path: string, post?: Post): Promise<T> {
  return sendPatiently<T>(login, path, (response) => response.json().catch(() => undefined), post)
}

export function download(login: Login, path: string): Promise<Buffer> {
  return sendPatiently(login, path, async (response) => Buffer.from(await response.arrayBuffer()))
}
