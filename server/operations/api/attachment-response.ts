import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import { z } from 'zod'
import { imageType } from '../../../grader/attachment'
import type { Attachment } from '../../coursework/packs/attachments'

/** What the routes that serve a pack's files declare alike. */
export const attachmentRoute = {
  query: z.object({ path: z.string().max(2000).describe('From the top of the pack') }),
  headers: z.object({ 'if-none-match': z.string().optional() }),
  response: { status: 200, contentType: 'application/octet-stream' },
}

/**
 * An SVG runs no script in an `<img>`. Opened by its address, any file is saved and not shown, and a browser that shows
 * it all the same gives it no script and no origin.
 */
const POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"

/** A browser asks again each time, so that a copy outlives nobody's right to see it. */
export function attachmentResponse({ path, bytes }: Attachment, knownTag?: string): Response {
  const etag = `"${createHash('sha256').update(bytes).digest('base64url')}"`
  const name = encodeURIComponent(posix.basename(path)).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  )
  const headers = {
    'content-type': imageType(path) ?? 'application/octet-stream',
    'content-disposition': `attachment; filename*=UTF-8''${name}`,
    'content-security-policy': POLICY,
    'cross-origin-resource-policy': 'same-origin',
    'cache-control': 'private, no-cache',
    etag,
  }
  if (knownTag?.includes(etag)) return new Response(null, { status: 304, headers })
  return new Response(new Uint8Array(bytes), { headers })
}
