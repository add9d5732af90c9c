import type { z } from 'zod'

const TIMEOUT = 10_000
const MAX_BYTES = 8 * 1024 * 1024

/** A platform did not do what was asked. The message is shown to instructors, so it never quotes a reply. */
export class PlatformError extends Error {
  constructor(
    message: string,
    readonly status: number | null = null,
  ) {
    super(message)
  }
}

export interface Reply {
  url: string
  headers: Headers
  text: string
}

const named = (url: string): string => url.split('?')[0]

async function readText(response: Response, url: string): Promise<string> {
  const chunks: Uint8Array[] = []
  let size = 0
  const reader = response.body?.getReader()
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    chunks.push(part.value)
    if ((size += part.value.length) > MAX_BYTES) {
      await reader?.cancel()
      throw new PlatformError(`${named(url)} answered with over ${MAX_BYTES} bytes.`)
    }
  }
  return new TextDecoder().decode(Buffer.concat(chunks))
}

/** Every request to a platform. It follows no redirect, which could lead a token elsewhere. */
export async function request(url: string, init: RequestInit = {}): Promise<Reply> {
  try {
    const response = await fetch(url, {
      ...init,
      // Canvas refuses a request that does not name its sender.
      headers: { 'user-agent': 'Pigeonhole', accept: 'application/json', ...init.headers },
      redirect: 'manual',
      cache: 'no-store',
      signal: AbortSignal.timeout(TIMEOUT),
    })
    if (response.ok) return { url, headers: response.headers, text: await readText(response, url) }
    await response.body?.cancel()
    throw new PlatformError(`${named(url)} answered with status ${response.status}.`, response.status)
  } catch (error) {
    throw error instanceof PlatformError ? error : new PlatformError(`${named(url)} did not answer.`)
  }
}

export function readReply<Schema extends z.ZodType>({ url, text }: Reply, schema: Schema): z.output<Schema> {
  try {
    return schema.parse(JSON.parse(text))
  } catch {
    throw new PlatformError(`${named(url)} answered with something other than what LTI specifies.`)
  }
}
