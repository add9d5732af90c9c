// A PNG is a signature and a row of chunks, each with a length, a name, content and a checksum.
import { crc32 } from 'node:zlib'
import { damaged, type ByteReader, type Write } from './byte-reader'
import { exifOf, readOrientation, requireFewParts, requirePixels, UPRIGHT } from './picture'

const SIGNATURE_BYTES = 8
const IHDR_BYTES = 13
const CHECKSUM_BYTES = 4
/** The pixels, and what says how to colour them. An animation is left with its still picture. */
const KEPT = ['PLTE', 'IDAT', 'IEND', 'tRNS', 'gAMA', 'cHRM', 'sRGB', 'iCCP', 'cICP', 'sBIT', 'bKGD', 'pHYs']

function chunk(name: string, content: Buffer): Buffer {
  const bytes = Buffer.alloc(8 + content.length + CHECKSUM_BYTES)
  bytes.writeUInt32BE(content.length)
  bytes.write(name, 4, 'latin1')
  content.copy(bytes, 8)
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -CHECKSUM_BYTES)), bytes.length - CHECKSUM_BYTES)
  return bytes
}

async function copyChunk(input: ByteReader, header: Buffer, write: Write): Promise<void> {
  let checksum = crc32(header.subarray(4))
  await write(header)
  await input.copy(header.readUInt32BE(), (piece) => {
    checksum = crc32(piece, checksum)
    return write(piece)
  })
  const stated = await input.read(CHECKSUM_BYTES)
  if (stated.readUInt32BE() !== checksum) throw damaged('a checksum is wrong')
  await write(stated)
}

/** Keeps the pixels, their colours and their orientation, which moves in front of the pixels, where browsers look. */
export async function cleanPng(input: ByteReader, write: Write): Promise<Buffer> {
  const head = [await input.read(SIGNATURE_BYTES)]
  const first = await input.read(8)
  if (first.toString('latin1', 4) !== 'IHDR' || first.readUInt32BE() !== IHDR_BYTES) throw damaged('it has no header')
  const size = await input.peek(8)
  await copyChunk(input, first, (piece) => void head.push(piece))
  requirePixels(size.readUInt32BE(0), size.readUInt32BE(4))

  let orientation = UPRIGHT
  let hasPixels = false
  for (let parts = 0, name = ''; name !== 'IEND'; requireFewParts(++parts)) {
    const header = await input.read(8)
    const length = header.readUInt32BE()
    name = header.toString('latin1', 4)
    hasPixels ||= name === 'IDAT'
    if (KEPT.includes(name)) {
      await copyChunk(input, header, write)
      continue
    }
    if (name === 'eXIf') orientation = await readOrientation(input, length)
    else await input.skip(length)
    await input.skip(CHECKSUM_BYTES)
  }
  if (!hasPixels) throw damaged('it holds no picture')
  if (orientation !== UPRIGHT) head.push(chunk('eXIf', exifOf(orientation)))
  return Buffer.concat(head)
}
