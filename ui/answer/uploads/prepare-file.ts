// What the browser can tell of a file before it spends a phone's time on sending it. The server checks it all again.
import { countPages, problemOf } from '@/ui/documents/pdf'
import type { ActionResult, Failure } from '@/ui/lib/result'

const PDF = /^(\xef\xbb\xbf)?\s{0,16}%PDF-/
const PICTURE = /^(\xff\xd8\xff|\x89PNG|RIFF[^]{4}WEBP)/
const HEIC = /^[^]{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/
/** An iPhone's canvas holds no more. */
const MAX_CANVAS_PIXELS = 4096 * 4096
const JPEG_QUALITY = 0.9

export interface Prepared {
  content: Blob
  isPdf: boolean
  /** Absent without HTTPS, where browsers compute no digests. */
  sha256?: string
}

/** A failure that the page itself has found. The list of uploads has its words. */
export const refusal = (code: string): Failure => ({ ok: false, code, message: '' })

/** Null in a browser that cannot read the picture. */
async function convertToJpeg(file: Blob): Promise<Blob | null> {
  const picture = await createImageBitmap(file).catch(() => null)
  if (!picture) return null
  const scale = Math.min(1, Math.sqrt(MAX_CANVAS_PIXELS / (picture.width * picture.height)))
  const canvas = document.createElement('canvas')
  canvas.width = Math.floor(picture.width * scale)
  canvas.height = Math.floor(picture.height * scale)
  canvas.getContext('2d')!.drawImage(picture, 0, 0, canvas.width, canvas.height)
  picture.close()
  return new Promise((resolve) => canvas.toBlob(resolve, 'image/jpeg', JPEG_QUALITY))
}

async function digestOf(content: Blob): Promise<string | undefined> {
  if (!crypto.subtle) return undefined
  const digest = await crypto.subtle.digest('SHA-256', await content.arrayBuffer())
  return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, '0')).join('')
}

export async function prepareFile(file: Blob, maxBytes: number): Promise<ActionResult<Prepared>> {
  try {
    if (file.size === 0) return refusal('file-empty')
    const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 24).arrayBuffer()))
    const isPdf = PDF.test(start)
    if (!isPdf && !PICTURE.test(start) && !HEIC.test(start)) return refusal('file-type-unknown')
    const content = HEIC.test(start) ? await convertToJpeg(file) : file
    if (!content) return refusal('file-heic')
    if (content.size > maxBytes) return refusal('file-too-large')
    return { ok: true, data: { content, isPdf, sha256: await digestOf(content) } }
  } catch {
    // A folder, or a file that has changed or gone since it was chosen.
    return refusal('unreadable')
  }
}

const pdfRefusals = { damaged: 'file-damaged', encrypted: 'file-encrypted', tooManyPages: 'too-many-pages', unavailable: 'offline' }

/** Opens a PDF as its markers will, so one that they could not read is refused now. */
export async function countPagesOf({ content, isPdf }: Prepared): Promise<ActionResult<number>> {
  try {
    return { ok: true, data: isPdf ? await countPages(content) : 1 }
  } catch (error) {
    return refusal(pdfRefusals[problemOf(error)])
  }
}
