// What passes between the database's thread and the rest of the process. The bytes are PostgreSQL's own protocol.

export interface ThreadOptions {
  /** Without one, the database is in memory. */
  folder?: string
  /** Whether a commit waits for the disk. */
  durable: boolean
}

/** Bytes always have a buffer to themselves, which is handed over and not copied. */
export type Bytes = Uint8Array<ArrayBuffer>

export type ToThread =
  /** Whole messages, up to one that asks for an answer. */
  { type: 'request'; connection: number; bytes: Bytes } | { type: 'disconnect'; connection: number } | { type: 'close' }

export type FromThread =
  | { type: 'ready' }
  | { type: 'answer'; connection: number; bytes: Bytes }
  /** The thread's last words. */
  | { type: 'failed'; reason: string }

export const code = (letter: string): number => letter.charCodeAt(0)
export const [QUERY, READY, IDLE] = ['Q', 'Z', 'I'].map(code)
export const HEADER_BYTES = 5

/** Yields the whole messages at the start of a buffer. */
export function* messages(buffer: Buffer): Generator<Buffer> {
  let start = 0
  while (start + HEADER_BYTES <= buffer.length) {
    const end = start + 1 + buffer.readInt32BE(start + 1)
    if (end > buffer.length) return
    yield buffer.subarray(start, end)
    start = end
  }
}

/** Unlike `Buffer.concat`, never in the buffer that Node's small buffers share. */
export function joinBytes(parts: Uint8Array[]): Bytes {
  const joined = Buffer.allocUnsafeSlow(parts.reduce((sum, { length }) => sum + length, 0))
  let at = 0
  for (const part of parts) {
    joined.set(part, at)
    at += part.length
  }
  return joined
}

export function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length)
}
