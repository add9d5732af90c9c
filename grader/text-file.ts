/** UTF-16 without a byte-order mark shows itself by a NUL beside each ASCII character. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  if (bytes.length < 4 || bytes.length % 2 === 1) return 'utf-8'
  if (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]) return 'utf-16le'
  if (!bytes[0] && bytes[1] && !bytes[2] && bytes[3]) return 'utf-16be'
  return 'utf-8'
}

/** Reads UTF-8 or UTF-16 and drops the byte-order mark. Gives `undefined` for anything else. */
export function decodeText(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}
