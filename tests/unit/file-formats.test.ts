import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { AppError } from '../../server/base/errors'
import { formats, recognizeType } from '../../server/coursework/files/formats'
import { ByteReader } from '../../server/coursework/files/formats/byte-reader'
import { HEIC, JPEG, jpegSegment, lockedPdf, pdf, photos, PNG, pngChunk, SECRET, WEBP } from '../support/sample-files'

/** What would be stored of a file that arrives in pieces of this length. */
async function clean(file: Buffer, pieceLength = 1000, options = {}) {
  async function* pieces() {
    for (let at = 0; at < file.length; at += pieceLength) yield file.subarray(at, at + pieceLength)
  }
  const input = new ByteReader(pieces())
  const type = await recognizeType(input)
  const written: Buffer[] = []
  const head = await formats[type].clean(input, (bytes) => void written.push(bytes), options)
  return { type, bytes: Buffer.concat([head, ...written]) }
}

const refusalOf = (file: Buffer, pieceLength?: number) =>
  clean(file, pieceLength).then(
    () => 'accepted',
    ({ code }) => code,
  )
const text = (content: string) => Buffer.from(content, 'latin1')
const onlyOrientation = (value: number) =>
  Buffer.from(`4d4d002a0000000800010112000300000001000${value}000000000000`, 'hex')

describe('a photo', () => {
  it.each([1, 2, 7, 4096])('keeps its pixels and loses all else, in pieces of %i bytes', async (pieceLength) => {
    const { 'image/jpeg': jpeg, 'image/png': png, 'image/webp': webp } = photos()
    expect(await clean(jpeg, pieceLength)).toEqual({ type: 'image/jpeg', bytes: JPEG })
    expect(await clean(png, pieceLength)).toEqual({ type: 'image/png', bytes: PNG })
    const extended = Buffer.concat([
      text('RIFF\x4a\0\0\0WEBPVP8X\x0a\0\0\0\0\0\0\0\x1f\0\0\x0f\0\0'),
      WEBP.subarray(12),
    ])
    expect(await clean(webp, pieceLength)).toEqual({ type: 'image/webp', bytes: extended })
    expect((await clean(WEBP, pieceLength)).bytes).toEqual(WEBP)
  })

  it.each([2, 3, 4, 5, 6, 7, 8])('keeps the orientation %i, in either byte order', async (orientation) => {
    for (const photo of [false, true].flatMap((littleEndian) => Object.values(photos(orientation, littleEndian)))) {
      const { bytes } = await clean(photo)
      expect(photo.includes(SECRET)).toBe(true)
      expect(bytes.includes(SECRET)).toBe(false)
      expect(bytes.includes(onlyOrientation(orientation))).toBe(true)
      expect((await clean(bytes)).bytes).toEqual(bytes)
    }
  })

  it('keeps its colour profile, and loses the thumbnail of its JFIF header', async () => {
    const profile = jpegSegment(0xe2, 'ICC_PROFILE\0\x01\x01a profile')
    const withHeader = (thumbnail: string) =>
      Buffer.concat([
        JPEG.subarray(0, 2),
        jpegSegment(0xe0, `JFIF\0\x01\x01\0\0\x01\0\x01${thumbnail}`),
        profile,
        JPEG.subarray(2),
      ])
    expect((await clean(withHeader('\x01\x01abc'))).bytes).toEqual(withHeader('\0\0'))
  })

  it('is refused when it claims more pixels than a browser should decode, or a checksum is wrong', async () => {
    const jpeg = Buffer.from(JPEG)
    jpeg.writeUInt32BE(0xffffffff, jpeg.indexOf(text('\xff\xc2')) + 5)
    const header = pngChunk('IHDR', '\0\x01\0\0\0\x01\0\0\x08\x02\0\0\0')
    const png = Buffer.concat([PNG.subarray(0, 8), header, PNG.subarray(33)])
    const webp = Buffer.from(WEBP)
    webp.writeUInt32LE(0x0fffffff, 21)
    for (const file of [jpeg, png, webp]) expect(await refusalOf(file)).toBe('picture-too-large')
    expect(await refusalOf(Buffer.from(PNG).fill(0, 70, 72))).toBe('file-damaged')
  })
})

describe('a PDF', () => {
  it('is stored as it came, also after a blank line and before padding', async () => {
    for (const file of [pdf(), Buffer.concat([text('\xef\xbb\xbf\r\n'), pdf(), Buffer.alloc(5000)])]) {
      for (const length of [1, 1000])
        expect(await clean(file, length)).toEqual({ type: 'application/pdf', bytes: file })
    }
  })

  it('is refused when encrypted, unless the sender has seen it open', async () => {
    for (const file of [lockedPdf(), pdf([], { trailer: '/Encrypt 12 0 R' })]) {
      for (const length of [1, 1000]) expect(await refusalOf(file, length)).toBe('file-encrypted')
      expect((await clean(file, 1000, { opensWithoutPassword: true })).bytes).toEqual(file)
    }
    expect(await refusalOf(pdf(['On /Encrypt and /EncryptMetadata']))).toBe('accepted')
  })

  it('is refused when it is cut short after an earlier end, or has another file before or behind it', async () => {
    const updated = Buffer.concat([pdf(), text('9 0 obj\n'.repeat(500))])
    expect(await refusalOf(updated)).toBe('file-damaged')
    expect(await refusalOf(Buffer.concat([text('<html><script></script>'), pdf()]))).toBe('file-type-unknown')
  })
})

it.each([
  ['nothing', text(''), 'file-empty'],
  ['HEIC', HEIC, 'file-heic'],
  ['SVG', text('<svg xmlns="http://www.w3.org/2000/svg"><script/></svg>'), 'file-type-unknown'],
  ['a Word document', text('PK\x03\x04\x14\0\x06\0[Content_Types].xml'), 'file-type-unknown'],
  ['a sound in RIFF', text('RIFF\x24\0\0\0WAVEfmt '), 'file-type-unknown'],
  ['a page that begins like a JPEG', text('\xff\xd8\xff\xfe\0\x08<html>\xff\xd9'), 'file-damaged'],
])('refuses %s', async (_, file, code) => expect(await refusalOf(file)).toBe(code))

it('refuses each type wherever it is cut short', async () => {
  for (const file of [JPEG, PNG, WEBP, pdf().subarray(0, -1)]) {
    for (let length = 12; length < file.length; length++) {
      expect(await refusalOf(file.subarray(0, length)), `${length} bytes`).toBe('file-damaged')
    }
  }
})

it('takes or refuses a file with any bytes changed, and never fails on it', async () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 0x7f, 0xd9, 0xff)), { minLength: 1, maxLength: 6 })
  const property = fc.asyncProperty(fc.constantFrom(...Object.values(photos(6))), changes, async (photo, changed) => {
    const file = Buffer.from(photo)
    for (const [at, value] of changed) file[at % file.length] = value
    await clean(file).catch((error) => expect(error).toBeInstanceOf(AppError))
  })
  await fc.assert(property, { seed: 1, numRuns: 2000 })
})
