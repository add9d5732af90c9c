import { AppError } from '../../base/errors'

/** JSON may spell each byte of the largest source with six. */
const MAX_JSON_BYTES = 2 * 1024 * 1024

export async function readJson(request: Request): Promise<unknown> {
  const chunks: Uint8Array[] = []
  let size = 0
  const reader = request.body?.getReader()
  // Reads on past the limit, up to the HTTP server's own: a client that is cut off in mid-upload never sees the 413.
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    size += part.value.length
    if (size <= MAX_JSON_BYTES) chunks.push(part.value)
  }
  if (size > MAX_JSON_BYTES) throw new AppError('body-too-large', `The request is over ${MAX_JSON_BYTES} bytes.`)
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks)))
  } catch {
    throw new AppError('invalid-input', 'The body must be JSON in UTF-8.')
  }
}
