// Tells a file's type by its content, and passes it on without what a student would not mean to hand in: where and
// when a photo was taken, by whom, and any picture or film behind the first. Only parts of known kinds are kept, and
// pixels are never decoded, so a file goes through piece by piece and loses no quality.
import { AppError } from '../../../base/errors'
import type { FileType } from '../answer-page'
import type { ByteReader, Write } from './byte-reader'
import { cleanJpeg } from './jpeg'
import { checkPdf, type PdfOptions } from './pdf'
import { cleanPng } from './png'
import { cleanWebp } from './webp'

interface Format {
  /** Matches the first bytes, read as Latin-1. */
  signature: RegExp
  extension: string
  /** Writes all but the file's first bytes, and returns those: they may depend on what came later. */
  clean(input: ByteReader, write: Write, options: PdfOptions): Promise<Buffer>
}

export const formats: Record<FileType, Format> = {
  // A byte order mark or blank lines before a PDF do no harm. Anything else there makes it a file of two types.
  'application/pdf': { signature: /^(\xef\xbb\xbf)?\s{0,16}%PDF-/, extension: 'pdf', clean: checkPdf },
  'image/jpeg': { signature: /^\xff\xd8\xff/, extension: 'jpg', clean: cleanJpeg },
  'image/png': { signature: /^\x89PNG\r\n.\n/, extension: 'png', clean: cleanPng },
  'image/webp': { signature: /^RIFF.{4}WEBP/s, extension: 'webp', clean: cleanWebp },
}

const SIGNATURE_BYTES = 24
const HEIC = /^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s

/** Takes nothing from the input. */
export async function recognizeType(input: ByteReader): Promise<FileType> {
  const start = (await input.peek(SIGNATURE_BYTES)).toString('latin1', 0, SIGNATURE_BYTES)
  for (const [type, { signature }] of Object.entries(formats)) if (signature.test(start)) return type as FileType
  if (start === '') throw new AppError('file-empty', 'The file is empty.')
  if (HEIC.test(start)) throw new AppError('file-heic', 'Most browsers cannot show a HEIC photo. Export it as JPEG.')
  throw new AppError('file-type-unknown', 'Only a PDF, or a picture in JPEG, PNG or WebP, can be uploaded.')
}
