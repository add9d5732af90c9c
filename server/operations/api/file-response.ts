import type { Context } from '../../base/context'
import { readChunks } from '../../coursework/files/chunks'
import { formats } from '../../coursework/files/formats'
import type { FileView } from '../../coursework/files/upload-file'

/** Takes a piece only when the client is ready for it. */
export function streamOf(pieces: AsyncIterable<Buffer>): ReadableStream<Uint8Array> {
  const iterator = pieces[Symbol.asyncIterator]()
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const { value, done } = await iterator.next()
      if (done) controller.close()
      else controller.enqueue(value)
    },
    cancel: async () => void (await iterator.return?.()),
  }
  return new ReadableStream(source, { highWaterMark: 0 })
}

/** Opened by its address, it is saved and not shown. A browser that shows it all the same gives it no script or origin. */
export function downloadHeaders(type: string, name: string): Record<string, string> {
  return {
    'content-type': type,
    'content-disposition': `attachment; filename="${name}"`,
    'content-security-policy': "sandbox; default-src 'none'",
    'cross-origin-resource-policy': 'same-origin',
    'cache-control': 'private, no-cache',
  }
}

/** A file never changes. A browser still asks each time, so that its copy outlives nobody's right to see it. */
export function fileResponse(ctx: Context, file: FileView, knownTag?: string): Response {
  const etag = `"${file.id}"`
  const headers = { ...downloadHeaders(file.type, `${file.id}.${formats[file.type].extension}`), etag }
  if (knownTag?.includes(etag)) return new Response(null, { status: 304, headers })
  return new Response(streamOf(readChunks(ctx, file)), { headers: { ...headers, 'content-length': `${file.bytes}` } })
}
