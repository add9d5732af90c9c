// A WebP is a RIFF header with the file's length, and a row of chunks, each with a name, a length and content that is
// padded to an even length. In the extended form, a first chunk has the size and says which other chunks there are.
import { damaged, type ByteReader, type Write } from './byte-reader'
import { exifOf, readOrientation, requireFewParts, requirePixels, UPRIGHT } from './picture'

const EXTENDED_BYTES = 10
const HAS_EXIF = 0x08
const HAS_XMP = 0x04
const PIXELS = ['VP8 ', 'VP8L', 'ANMF']
const KEPT = [...PIXELS, 'ALPH', 'ANIM', 'ICCP']
const FOURTEEN_BITS = 0x3fff

function chunkHeader(name: string, length: number): Buffer {
  const header = Buffer.alloc(8)
  header.write(name, 'latin1')
  header.writeUInt32LE(length, 4)
  return header
}

/** `content` is the start of a chunk. Those of other names state no size. */
function requireSize(name: string, content: Buffer): void {
  if (name === 'VP8L' && content.length >= 5) {
    const bits = content.readUInt32LE(1)
    requirePixels((bits & FOURTEEN_BITS) + 1, ((bits >> 14) & FOURTEEN_BITS) + 1)
  } else if (name === 'VP8 ' && content.length >= 10) {
    requirePixels(content.readUInt16LE(6) & FOURTEEN_BITS, content.readUInt16LE(8) & FOURTEEN_BITS)
  } else if (name === 'VP8X' && content.length >= EXTENDED_BYTES) {
    requirePixels(content.readUIntLE(4, 3) + 1, content.readUIntLE(7, 3) + 1)
  }
}

/** Keeps the pixels, their colours and their orientation. */
export async function cleanWebp(input: ByteReader, write: Write): Promise<Buffer> {
  let left = (await input.read(12)).readUInt32LE(4) - 4
  let written = 0
  let extended: Buffer | undefined
  let orientation = UPRIGHT
  let hasPixels = false
  function keep(bytes: Buffer): ReturnType<Write> {
    written += bytes.length
    return write(bytes)
  }

  for (let parts = 0; left > 0; requireFewParts(++parts)) {
    const header = await input.read(8)
    const name = header.toString('latin1', 0, 4)
    const length = header.readUInt32LE(4)
    const padded = length + (length % 2)
    left -= header.length + padded
    if (left < 0) throw damaged('a chunk is longer than the file')
    requireSize(name, await input.peek(EXTENDED_BYTES))
    hasPixels ||= PIXELS.includes(name)

    if (name === 'VP8X' && parts === 0 && length === EXTENDED_BYTES) {
      extended = Buffer.from(await input.read(length))
    } else if (name === 'EXIF') {
      orientation = await readOrientation(input, padded)
    } else if (KEPT.includes(name)) {
      await keep(header)
      await input.copy(padded, keep)
    } else {
      await input.skip(padded)
    }
  }
  if (!hasPixels) throw damaged('it holds no picture')

  const head: Buffer[] = [Buffer.from('WEBP')]
  if (extended) {
    extended[0] &= ~(HAS_EXIF | HAS_XMP)
    if (orientation !== UPRIGHT) {
      extended[0] |= HAS_EXIF
      const exif = exifOf(orientation)
      await keep(Buffer.concat([chunkHeader('EXIF', exif.length), exif]))
    }
    head.push(chunkHeader('VP8X', EXTENDED_BYTES), extended)
  }
  const start = Buffer.concat(head)
  return Buffer.concat([chunkHeader('RIFF', start.length + written), start])
}
