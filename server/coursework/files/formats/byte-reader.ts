import { AppError } from '../../../base/errors'

export type Write = (bytes: Buffer) => Promise<void> | void

export function damaged(reason: string): AppError {
  return new AppError('file-damaged', `The file is damaged: ${reason}. Save it again, and upload the new copy.`)
}

/** Reads a stream by lengths, and holds only what has arrived and is not yet taken. */
export class ByteReader {
  private held: Buffer = Buffer.alloc(0)

  constructor(private readonly source: AsyncIterator<Buffer>) {}

  /** What has arrived, without taking it: at least `length` bytes, unless the stream ends first. */
  async peek(length = 1): Promise<Buffer> {
    while (this.held.length < length) {
      const { value, done } = await this.source.next()
      if (done) break
      this.held = this.held.length > 0 ? Buffer.concat([this.held, value]) : value
    }
    return this.held
  }

  async read(length: number): Promise<Buffer> {
    const held = await this.peek(length)
    if (held.length < length) throw damaged('it is cut short')
    this.held = held.subarray(length)
    return held.subarray(0, length)
  }

  /** Passes `length` bytes on, piece by piece. */
  async copy(length: number, write: Write): Promise<void> {
    for (let left = length; left > 0;) {
      const arrived = (await this.peek()).length
      const piece = await this.read(Math.min(left, Math.max(arrived, 1)))
      left -= piece.length
      await write(piece)
    }
  }

  skip(length: number): Promise<void> {
    return this.copy(length, () => {})
  }

  async copyRest(write: Write): Promise<void> {
    for (let held = await this.peek(); held.length > 0; held = await this.peek()) {
      await write(await this.read(held.length))
    }
  }
}
