import type { IncomingMessage, ServerResponse } from 'node:http'
import { AppError } from '../../base/errors'

export interface StreamedFile {
  /** Arrives no faster than it is read. Throws if the connection ends first. */
  content: AsyncIterable<Buffer>
  /** Its length, if the request states one. */
  bytes?: number
}

export function streamBody(request: IncomingMessage, response: ServerResponse): StreamedFile {
  async function* read(): AsyncGenerator<Buffer> {
    try {
      yield* request.iterator({ destroyOnReturn: false })
    } catch {
      throw new AppError('invalid-input', 'The connection ended before the file did.')
    }
  }
  const content = read()
  // After a refusal the rest is thrown away as it comes: a client that is cut off in mid-upload never sees the answer.
  response.once('finish', () => void content.return(undefined).then(() => request.resume()))
  const length = request.headers['content-length']
  return { content, bytes: length === undefined ? undefined : Number(length) }
}
