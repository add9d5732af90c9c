// Small files of each type that an answer takes, with the metadata that phones and editors add.
import { randomBytes } from 'node:crypto'
import { Readable } from 'node:stream'
import { crc32 } from 'node:zlib'
import type { Context } from '../../server/base/context'
import type { ExerciseRef } from '../../server/coursework/assignments/find-assignment'
import { uploadFile } from '../../server/coursework/files/upload-file'
import type { Actor } from '../../server/people/access'

/** Stands in each piece of metadata below. */
export const SECRET = 'Sample Student at 52.2297N 21.0122E'

const bytes = (text: string) => Buffer.from(text, 'latin1')
const join = (...parts: (Buffer | string)[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? bytes(part) : part)))

function integer(value: number, length: number, littleEndian = false) {
  const buffer = Buffer.alloc(length)
  buffer.writeUIntBE(value, 0, length)
  return littleEndian ? buffer.reverse() : buffer
}

// Each is 32 by 16 pixels and has no metadata: red and green above, blue and white below. The JPEG is progressive.
export const JPEG = Buffer.from(
  '/9j/2wBDABALDA4MChAODQ4SERATGCgaGBYWGDEjJR0oOjM9PDkzODdASFxOQERXRTc4UG1RV19iZ2hnPk1xeXBkeFxlZ2P/2wBDARESEhgVGC8aGi9jQjhCY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2P/wgARCAAQACADAREAAhEBAxEB/8QAFwABAQEBAAAAAAAAAAAAAAAAAAUEBv/EABgBAQADAQAAAAAAAAAAAAAAAAAEBQYD/9oADAMBAAIQAxAAAAHFFvhSi4gQdlaDuaHqP//EABQQAQAAAAAAAAAAAAAAAAAAADD/2gAIAQEAAQUCD//EABQRAQAAAAAAAAAAAAAAAAAAADD/2gAIAQMBAT8BD//EABQRAQAAAAAAAAAAAAAAAAAAADD/2gAIAQIBAT8BD//EABQQAQAAAAAAAAAAAAAAAAAAADD/2gAIAQEABj8CD//EABQQAQAAAAAAAAAAAAAAAAAAADD/2gAIAQEAAT8hD//aAAwDAQACAAMAAAAQAkAA/8QAFBEBAAAAAAAAAAAAAAAAAAAAMP/aAAgBAwEBPxAP/8QAFBEBAAAAAAAAAAAAAAAAAAAAMP/aAAgBAgEBPxAP/8QAFBABAAAAAAAAAAAAAAAAAAAAMP/aAAgBAQABPxAP/9k=',
  'base64',
)
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAACAAAAAQCAIAAAD4YuoOAAAACXBIWXMAAAPoAAAD6AG1e1JrAAAAJUlEQVQ4y2P4z8BAEmL4T2M0asGoBQNgAak6SAWjFoxaMAQsAAD53P0f9CxxbAAAAABJRU5ErkJggg==',
  'base64',
)
export const WEBP = Buffer.from(
  'UklGRjgAAABXRUJQVlA4TCwAAAAvH8ADAB8gEEjeHzqN+RcQFPwf3fxHZA+AINtmkpOc5AEuENH/qFL9AWzbDw==',
  'base64',
)

export const HEIC = join(integer(24, 4), 'ftypheic\0\0\0\0mif1heic', Buffer.alloc(40))

/** An orientation, and a directory of GPS data. */
function exif(orientation: number, littleEndian: boolean) {
  const [short, long] = [2, 4].map((length) => (value: number) => integer(value, length, littleEndian))
  const main = join(short(2), short(0x0112), short(3), long(1), short(orientation), short(0))
  const toGps = join(short(0x8825), short(4), long(1), long(38), long(0))
  const gps = join(short(1), short(0x1c), short(7), long(SECRET.length), long(56), long(0), SECRET)
  return join(littleEndian ? 'II' : 'MM', short(42), long(8), main, toGps, gps)
}

export const jpegSegment = (code: number, content: Buffer | string) =>
  join(Buffer.from([0xff, code]), integer(content.length + 2, 2), content)

export function pngChunk(name: string, content: Buffer | string) {
  return join(integer(content.length, 4), name, content, integer(crc32(join(name, content)), 4))
}

const riffChunk = (name: string, content: Buffer | string) =>
  join(name, integer(content.length, 4, true), content, content.length % 2 ? '\0' : '')

/** The three pictures as a camera might leave them, by their types. */
export function photos(orientation = 1, littleEndian = false) {
  const tiff = exif(orientation, littleEndian)
  const xmp = `<x:xmpmeta>${SECRET}</x:xmpmeta>`
  const second = join('\xff\xd8', jpegSegment(0xe1, join('Exif\0\0', tiff)), JPEG.subarray(2))
  const film = `\0\0\0\x18ftypmp42 ${SECRET}`
  const jpeg = join(
    '\xff\xd8',
    jpegSegment(0xe1, join('Exif\0\0', tiff, second)),
    jpegSegment(0xe1, `http://ns.adobe.com/xap/1.0/\0${xmp}`),
    jpegSegment(0xe2, `MPF\0${SECRET}`),
    jpegSegment(0xed, `Photoshop 3.0\0${SECRET}`),
    JPEG.subarray(2, -2),
    jpegSegment(0xfe, SECRET),
    '\xff\xd9',
    second,
    film,
  )
  const texts = ['tEXt', 'zTXt', 'iTXt', 'caBX'].map((name) => pngChunk(name, xmp))
  const png = join(
    PNG.subarray(0, 33),
    ...texts,
    PNG.subarray(33, -12),
    pngChunk('eXIf', tiff),
    PNG.subarray(-12),
    film,
  )
  const extended = riffChunk('VP8X', join(integer(0x0c, 4, true), integer(31, 3, true), integer(15, 3, true)))
  const chunks = join('WEBP', extended, WEBP.subarray(12), riffChunk('EXIF', tiff), riffChunk('XMP ', xmp))
  return { 'image/jpeg': jpeg, 'image/png': png, 'image/webp': join(riffChunk('RIFF', chunks), film) }
}

/** A valid PDF with a heading on each page. An unused stream of random bytes brings it to about `size`. */
export function pdf(headings = ['A proof'], { size = 0, trailer = '' } = {}) {
  const stream = (content: Buffer) => join(`<< /Length ${content.length} >>\nstream\n`, content, '\nendstream')
  const font = '/Resources << /Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >> >>'
  const kids = headings.map((_, index) => `${4 + 2 * index} 0 R`).join(' ')
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${headings.length} /Kids [${kids}] >>`,
    stream(randomBytes(size)),
    ...headings.flatMap((heading, index) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] ${font} /Contents ${5 + 2 * index} 0 R >>`,
      stream(bytes(`BT /F 64 Tf 60 720 Td (${heading}) Tj ET`)),
    ]),
  ].map((object, index) => join(`${index + 1} 0 obj\n`, object, '\nendobj\n'))
  const header = '%PDF-1.4\n'
  let offset = header.length
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`
  for (const object of objects) {
    table += `${String(offset).padStart(10, '0')} 00000 n \n`
    offset += object.length
  }
  const end = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${offset}\n%%EOF\n`
  return join(header, ...objects, table, end)
}

/** A PDF that no password opens. */
export function lockedPdf() {
  const key = `<${'ab'.repeat(32)}>`
  return pdf(['Locked'], {
    trailer: `/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`,
  })
}

export function upload(ctx: Context, actor: Actor, ref: ExerciseRef, content: Buffer, fields = {}) {
  return uploadFile(ctx, actor, { ...ref, content: Readable.from([content]), bytes: content.length, ...fields })
}
