import { readSync, writeSync } from 'node:fs'

const NEWLINE = 10
const bigintsAsText = (_: string, value: unknown): unknown => (typeof value === 'bigint' ? `${value}` : value)

/** One end of a blocking socket on which two processes take turns, a line of JSON each. */
export class Line {
  private readonly buffer = Buffer.allocUnsafe(1 << 16)

  constructor(private readonly fd: number) {}

  send(message: unknown[]): void {
    const bytes = Buffer.from(`${JSON.stringify(message, bigintsAsText)}\n`)
    for (let sent = 0; sent < bytes.length;) sent += writeSync(this.fd, bytes, sent)
  }

  receive<T extends unknown[]>(): T {
    const chunks: Buffer[] = []
    for (;;) {
      const count = readSync(this.fd, this.buffer)
      if (count === 0) throw new Error('The other process has ended')
      const chunk = this.buffer.subarray(0, count)
      if (chunk[count - 1] === NEWLINE) return JSON.parse(Buffer.concat([...chunks, chunk]).toString())
      chunks.push(Buffer.from(chunk))
    }
  }
}
