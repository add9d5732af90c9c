import type { IncomingMessage } from 'node:http'
import { AppError } from '../../base/errors'

/** JSON may spell each byte of the largest source with six. */
const MAX_JSON_BYTES = 2 * 1024 * 1024
/** Schemas, and whatever else walks a value, call themselves for each level. */
const MAX_DEPTH = 200

const utf8 = new TextDecoder('utf-8', { fatal: true })

/** Resolves to null for a body that is too large, or that never came whole. */
export function readBody(request: IncomingMessage, maxBytes = MAX_JSON_BYTES): Promise<Buffer | null> {
  if (request.destroyed) return Promise.resolve(null)
  return new Promise((resolve) => {
    const chunks: Buffer[] = []
    let size = 0
    // Reads on past the limit, up to the HTTP server's own: a client that is cut off in mid-upload never sees the 413.
    request.on('data', (chunk: Buffer) => {
      size += chunk.length
      if (size <= maxBytes) chunks.push(chunk)
    })
    request.on('end', () => resolve(size <= maxBytes ? Buffer.concat(chunks.splice(0)) : null))
    request.on('error', () => resolve(null)).on('close', () => resolve(null))
  })
}

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null

function requireShallow(value: unknown): void {
  let level = [value].filter(isContainer)
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > MAX_DEPTH) throw new AppError('nested-too-deep', `The JSON is nested over ${MAX_DEPTH} levels deep.`)
    level = level.flatMap((container) => Object.values(container).filter(isContainer))
  }
}

export function parseJson(body: Buffer | null): unknown {
  if (!body) throw new AppError('body-too-large', `The request is over ${MAX_JSON_BYTES} bytes.`)
  let value: unknown
  try {
    value = JSON.parse(utf8.decode(body))
  } catch {
    throw new AppError('invalid-input', 'The body must be JSON in UTF-8.')
  }
  requireShallow(value)
  return value
}
