// What the browser can tell of a file before it spends a phone's time on sending it. The server checks it all again.
import { sha256 } from '@noble/hashes/sha2.js'
import { countPages, problemOf } from '@/ui/documents/pdf'
import type { ActionResult, Failure } from '@/ui/lib/result'
import { convertToJpeg, keepWebpUpright, latin1 } from './convert-picture'

const PDF = /^(\xef\xbb\xbf)?\s{0,16}%PDF-/
const JPEG_OR_PNG = /^(\xff\xd8\xff|\x89PNG)/
const WEBP = /^RIFF[^]{4}WEBP/
const HEIC = /^[^]{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/

export interface Prepared {
  content: Blob
  isPdf: boolean
  sha256: string
}

/** A failure that the page itself has found. The list of uploads has its words. */
export const refusal = (code: string): Failure => ({ ok: false, code, message: '' })

/** As every marker's browser can show it. `start` is the file's first bytes. */
async function showable(file: Blob, start: string, maxBytes: number): Promise<ActionResult<Blob>> {
  if (![PDF, JPEG_OR_PNG, WEBP, HEIC].some((type) => type.test(start))) return refusal('file-type-unknown')
  if (file.size > maxBytes) return refusal('file-too-large')
  if (WEBP.test(start)) return { ok: true, data: await keepWebpUpright(file) }
  const content = HEIC.test(start) ? await convertToJpeg(file) : file
  return content ? { ok: true, data: content } : refusal('file-heic')
}

async function digestOf(content: Blob): Promise<string> {
  const bytes = new Uint8Array(await content.arrayBuffer())
  // Browsers offer their own, faster one only under HTTPS.
  const digest = crypto.subtle ? await crypto.subtle.digest('SHA-256', bytes) : sha256(bytes)
  return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, '0')).join('')
}

export async function prepareFile(file: Blob, maxBytes: number): Promise<ActionResult<Prepared>> {
  try {
    if (file.size === 0) return refusal('file-empty')
    const start = latin1(await file.slice(0, 24).arrayBuffer())
    const content = await showable(file, start, maxBytes)
    if (!content.ok) return content
    return { ok: true, data: { content: content.data, isPdf: PDF.test(start), sha256: await digestOf(content.data) } }
  } catch {
    // A folder, or a file that has changed or gone since it was chosen.
    return refusal('unreadable')
  }
}

const pdfRefusals = {
  damaged: 'file-damaged',
  encrypted: 'file-encrypted',
  tooManyPages: 'too-many-pages',
  unavailable: 'offline',
}

/** Opens a PDF as its markers will, so one that they could not read is refused now. */
export async function countPagesOf({ content, isPdf }: Prepared): Promise<ActionResult<number>> {
  try {
    return { ok: true, data: isPdf ? await countPages(content) : 1 }
  } catch (error) {
    return refusal(pdfRefusals[problemOf(error)])
  }
}
