/** Frames on a socket, read and written while all else waits. */
import { readSync, writeSync } from 'node:fs'
import { HEADER_BYTES } from '../protocol'

/** A process whose other end has hung up has nothing left to do. */
function read(fd: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length)
  for (let filled = 0; filled < length;) {
    const count = readSync(fd, bytes, filled, length - filled, null)
    if (count === 0) process.exit()
    filled += count
  }
  return bytes
}

export function readFrame<T>(fd: number): T {
  return JSON.parse(read(fd, read(fd, HEADER_BYTES).readUInt32LE()).toString())
}

export function writeFrame(fd: number, bytes: Buffer): void {
  for (let sent = 0; sent < bytes.length;) sent += writeSync(fd, bytes, sent)
}
