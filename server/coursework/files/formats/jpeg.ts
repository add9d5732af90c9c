// A JPEG is a row of segments, each with a marker and a length. The pixels follow each "start of scan" without a length.
import { damaged, type ByteReader, type Write } from './byte-reader'
import { EXIF_PREFIX, exifOf, orientationOf, requireFewParts, requirePixels, startsWith, UPRIGHT } from './picture'

const MARKER = 0xff
const START_OF_IMAGE = 0xd8
const END_OF_IMAGE = 0xd9
const START_OF_SCAN = 0xda
const [APP0, APP1, APP2, APP14] = [0xe0, 0xe1, 0xe2, 0xee]
/** Baseline, extended and progressive: those that browsers show. */
const FRAMES = [0xc0, 0xc1, 0xc2]
/** Huffman tables, quantization tables, and the interval of restarts. */
const TABLES = [0xc4, 0xdb, 0xdd]
/** The last two bytes give the size of a thumbnail that follows. */
const JFIF_BYTES = 14
const ADOBE_BYTES = 12

function segment(code: number, content: Buffer): Buffer {
  const header = Buffer.from([MARKER, code, 0, 0])
  header.writeUInt16BE(content.length + 2, 2)
  return Buffer.concat([header, content])
}

/** Among pixels, 0xFF may be followed by a zero that escapes it, by a restart, or by more 0xFF as filling. */
function beginsSegment(code: number): boolean {
  return code !== 0 && code !== MARKER && !(code >= 0xd0 && code <= 0xd7)
}

/** Passes on whatever comes before the next marker, and takes that marker. Returns its code. */
async function copyToMarker(input: ByteReader, write: Write): Promise<number> {
  for (;;) {
    const held = await input.peek(2)
    if (held.length < 2) throw damaged('it is cut short')
    const last = held.length - 1
    let at = held.indexOf(MARKER)
    while (at >= 0 && at < last && !beginsSegment(held[at + 1])) at = held.indexOf(MARKER, at + 1)
    const found = at >= 0 && at < last
    await input.copy(found ? at : last, write)
    if (found) return (await input.read(2))[1]
  }
}

/** Keeps the pixels, their colours and their orientation. It stops at the end of the first picture. */
export async function cleanJpeg(input: ByteReader, write: Write): Promise<Buffer> {
  await input.skip(2)
  let jfif: Buffer | undefined
  let orientation: number | undefined
  let hasFrame = false
  let hasScan = false

  for (let parts = 0, previous = START_OF_IMAGE; ; requireFewParts(++parts)) {
    // Stray bytes between other segments are dropped, as decoders skip them.
    const code = await copyToMarker(input, previous === START_OF_SCAN ? write : () => {})
    if (code === END_OF_IMAGE) break
    if (code === START_OF_IMAGE) throw damaged('its first picture has no end')
    const length = (await input.read(2)).readUInt16BE() - 2
    if (length < 0) throw damaged('a segment has no length')
    const content = await input.read(length)
    previous = code

    if (FRAMES.includes(code)) {
      if (hasFrame || length < 6) throw damaged('the picture’s size cannot be read')
      requirePixels(content.readUInt16BE(3), content.readUInt16BE(1))
      hasFrame = true
      await write(segment(code, content))
    } else if (code === START_OF_SCAN) {
      if (!hasFrame) throw damaged('it is no kind of JPEG that browsers show')
      hasScan = true
      await write(segment(code, content))
    } else if (TABLES.includes(code) || (code === APP2 && startsWith(content, 'ICC_PROFILE\0'))) {
      await write(segment(code, content))
    } else if (code === APP14 && startsWith(content, 'Adobe')) {
      await write(segment(code, content.subarray(0, ADOBE_BYTES)))
    } else if (code === APP0 && startsWith(content, 'JFIF\0') && length >= JFIF_BYTES) {
      jfif ??= Buffer.concat([content.subarray(0, JFIF_BYTES - 2)], JFIF_BYTES)
    } else if (code === APP1 && startsWith(content, EXIF_PREFIX)) {
      orientation ??= orientationOf(content)
    }
  }
  if (!hasScan) throw damaged('it holds no picture')
  await write(Buffer.from([MARKER, END_OF_IMAGE]))

  const head: Buffer[] = [Buffer.from([MARKER, START_OF_IMAGE])]
  if (jfif) head.push(segment(APP0, jfif))
  if (orientation && orientation !== UPRIGHT)
    head.push(segment(APP1, Buffer.concat([EXIF_PREFIX, exifOf(orientation)])))
  return Buffer.concat(head)
}
