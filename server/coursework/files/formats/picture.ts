// What the three formats of pictures have in common.
import { AppError } from '../../../base/errors'
import { MAX_PIXELS } from '../limits'
import { damaged, type ByteReader } from './byte-reader'

export const UPRIGHT = 1
export const EXIF_PREFIX = Buffer.from('Exif\0\0', 'latin1')

const ORIENTATION_TAG = 0x0112
const SHORT = 3
const LONG = 4
const ENTRY_BYTES = 12
/** All that a JPEG can hold. Other formats allow more, and are searched this far. */
const MAX_EXIF_BYTES = 2 ** 16
/** Far more segments or chunks than a real file has. Each takes a little time, however small it is. */
const MAX_PARTS = 50_000

export function startsWith(bytes: Buffer, start: Buffer | string): boolean {
  return bytes.toString('latin1', 0, start.length) === start.toString('latin1')
}

export function requirePixels(width: number, height: number): void {
  if (width === 0 || height === 0) throw damaged('the picture has no size')
  if (width * height > MAX_PIXELS) {
    throw new AppError('picture-too-large', `A picture may have ${MAX_PIXELS / 1e6} million pixels. Scale it down.`)
  }
}

export function requireFewParts(parts: number): void {
  if (parts > MAX_PARTS) throw damaged(`it has over ${MAX_PARTS} parts`)
}

/** From 1 to 8, as EXIF numbers them. EXIF that cannot be read says nothing, so the picture counts as upright. */
export function orientationOf(exif: Buffer): number {
  const tiff = startsWith(exif, EXIF_PREFIX) ? exif.subarray(EXIF_PREFIX.length) : exif
  if (tiff.length < 8) return UPRIGHT
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length)
  const littleEndian = startsWith(tiff, 'II')
  const directory = view.getUint32(4, littleEndian)
  if (directory + 2 > tiff.length) return UPRIGHT
  const end = Math.min(tiff.length, directory + 2 + view.getUint16(directory, littleEndian) * ENTRY_BYTES)
  for (let entry = directory + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
    if (view.getUint16(entry, littleEndian) !== ORIENTATION_TAG) continue
    const isLong = view.getUint16(entry + 2, littleEndian) === LONG
    const value = isLong ? view.getUint32(entry + 8, littleEndian) : view.getUint16(entry + 8, littleEndian)
    return value >= 1 && value <= 8 ? value : UPRIGHT
  }
  return UPRIGHT
}

/** Takes `length` bytes of EXIF from the input. */
export async function readOrientation(input: ByteReader, length: number): Promise<number> {
  const exif = await input.read(Math.min(length, MAX_EXIF_BYTES))
  await input.skip(length - exif.length)
  return orientationOf(exif)
}

/** EXIF that says how the picture is turned, and nothing else. */
export function exifOf(orientation: number): Buffer {
  const tiff = Buffer.alloc(26)
  tiff.write('MM\0*', 'latin1')
  // One directory at byte 8, with one entry, of one value.
  tiff.writeUInt32BE(8, 4)
  tiff.writeUInt16BE(1, 8)
  tiff.writeUInt16BE(ORIENTATION_TAG, 10)
  tiff.writeUInt16BE(SHORT, 12)
  tiff.writeUInt32BE(1, 14)
  tiff.writeUInt16BE(orientation, 18)
  return tiff
}
