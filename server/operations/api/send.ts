import type { ServerResponse } from 'node:http'
import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import { errorStatus, type AppError } from '../../base/errors'

/** Below this, compressing costs more than it saves. */
const COMPRESSED_FROM_BYTES = 8192

export function accepts(response: ServerResponse, encoding: string): boolean {
  const offers = (response.req.headers['accept-encoding'] ?? '').split(',').map((offer) => offer.replaceAll(' ', ''))
  return offers.some((offer) => offer.split(';')[0] === encoding && !/;q=0(\.0*)?$/.test(offer))
}

export async function sendJson(response: ServerResponse, status: number, value: unknown): Promise<void> {
  let body = Buffer.from(JSON.stringify(value))
  if (body.length >= COMPRESSED_FROM_BYTES && accepts(response, 'gzip')) {
    body = await promisify(gzip)(body, { level: 1 })
    response.setHeader('content-encoding', 'gzip')
  }
  const headers = { 'content-type': 'application/json', 'content-length': body.length, 'cache-control': 'no-store' }
  response.writeHead(status, headers).end(body)
}

/** In English, unless it is given another body. */
export async function sendRefusal(response: ServerResponse, error: AppError, body?: object): Promise<void> {
  if (response.headersSent) return void response.destroy()
  const { code, message, details } = error
  if (details.retryAfterSeconds) response.setHeader('retry-after', details.retryAfterSeconds)
  if (code === 'unauthenticated') response.setHeader('www-authenticate', 'Bearer')
  await sendJson(response, errorStatus[code], body ?? { error: { code, message, fields: details.fields } })
}

/** Passes the body on as it comes, and cancels it when the client leaves. */
export async function sendResponse(response: ServerResponse, { status, headers, body }: Response): Promise<void> {
  response.writeHead(status, Object.fromEntries(headers))
  if (!body || response.destroyed || response.req.method === 'HEAD') {
    response.end()
    return body?.cancel()
  }
  const reader = body.getReader()
  let resume = (): void => {}
  response.on('drain', () => resume())
  response.once('close', () => {
    reader.cancel().catch(() => {})
    resume()
  })
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    if (!response.write(part.value) && !response.destroyed) await new Promise<void>((go) => (resume = go))
  }
  response.end()
}
