/** An iPhone's canvas holds no more. */
const MAX_CANVAS_PIXELS = 4096 * 4096
const JPEG_QUALITY = 0.9
const RIFF_HEADER_BYTES = 12
const EXIF_PREFIX = 'Exif\0\0'
/** What a JPEG's segment can hold. The orientation is at the start. */
const MAX_EXIF_BYTES = 65_000

export function latin1(bytes: ArrayBuffer): string {
  return String.fromCharCode(...new Uint8Array(bytes))
}

/** Null in a browser that cannot read the picture. */
export async function convertToJpeg(file: Blob): Promise<Blob | null> {
  const picture = await createImageBitmap(file).catch(() => null)
  if (!picture) return null
  const scale = Math.min(1, Math.sqrt(MAX_CANVAS_PIXELS / (picture.width * picture.height)))
  const canvas = document.createElement('canvas')
  canvas.width = Math.floor(picture.width * scale)
  canvas.height = Math.floor(picture.height * scale)
  const context = canvas.getContext('2d')!
  context.fillStyle = 'white'
  context.fillRect(0, 0, canvas.width, canvas.height)
  context.drawImage(picture, 0, 0, canvas.width, canvas.height)
  picture.close()
  return new Promise((resolve) => canvas.toBlob(resolve, 'image/jpeg', JPEG_QUALITY))
}

/** Where the content of a WebP's chunk of EXIF lies, if it has one. */
function findExif(webp: ArrayBuffer): { start: number; length: number } | undefined {
  const view = new DataView(webp)
  for (let start = RIFF_HEADER_BYTES + 8; start <= webp.byteLength;) {
    const length = view.getUint32(start - 4, true)
    if (latin1(webp.slice(start - 8, start - 4)) === 'EXIF') return { start, length }
    start += length + (length % 2) + 8
  }
}

/**
 * Chromium ignores the orientation in a WebP's EXIF, so such a photo would lie on its side. It becomes a JPEG with the
 * same EXIF, which every browser obeys. Any other WebP stays as it is.
 */
export async function keepWebpUpright(file: Blob): Promise<Blob> {
  const webp = await file.arrayBuffer()
  const found = findExif(webp)
  if (!found) return file
  const { start, length } = found
  // With the chunk renamed, a browser that does obey it cannot turn the pixels a second time.
  const jpeg = await convertToJpeg(new Blob([webp.slice(0, start - 8), 'JUNK', webp.slice(start - 4)]))
  if (!jpeg) return file
  const exif = webp.slice(start, start + Math.min(length, MAX_EXIF_BYTES))
  const content = new Blob([latin1(exif.slice(0, EXIF_PREFIX.length)) === EXIF_PREFIX ? '' : EXIF_PREFIX, exif])
  const segmentLength = content.size + 2
  const header = new Uint8Array([0xff, 0xe1, segmentLength >> 8, segmentLength & 0xff])
  return new Blob([jpeg.slice(0, 2), header, content, jpeg.slice(2)])
}
