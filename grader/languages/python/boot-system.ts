import { readCString } from '../../sandbox/heap'
import type { HostFunctions } from '../../sandbox/imports'
import type { Machine } from '../../sandbox/machine'

export const LIBRARY_PATH = '/stdlib.zip'

const LIBRARY_DESCRIPTOR = 3
const ERRNO = { badDescriptor: 8, noSuchFile: 44, notATerminal: 59 }
const STAT = { length: 96, mode: 4, size: 24, regularFile: 0o100444 }

/**
 * The system calls that CPython needs to boot, over a file system that holds the standard library and nothing else.
 * Booting on this, not on Pyodide's JavaScript, gives the same image on every machine, with no bridge to the host in it.
 */
export function bootSystem(machine: () => Machine, library: Buffer): HostFunctions {
  let position = 0
  const isLibrary = (path: number) => readCString(machine(), path) === LIBRARY_PATH

  function stat(out: number): number {
    const { bytes } = machine()
    bytes.fill(0, out, out + STAT.length)
    bytes.writeUInt32LE(STAT.regularFile, out + STAT.mode)
    bytes.writeUInt32LE(library.length, out + STAT.size)
    return 0
  }

  /** Runs `move` on each buffer of a vector, and reports the total of what it returns. */
  function transfer(vector: number, count: number, out: number, move: (buffer: Buffer) => number): number {
    const { bytes, words } = machine()
    let total = 0
    for (let at = vector >> 2; count-- > 0; at += 2) total += move(bytes.subarray(words[at], words[at] + words[at + 1]))
    words[out >> 2] = total
    return 0
  }

  return {
    environ_sizes_get(count: number, size: number) {
      machine().words[count >> 2] = machine().words[size >> 2] = 0
      return 0
    },
    environ_get: () => 0,
    __syscall_openat(_folder: number, path: number) {
      position = 0
      return isLibrary(path) ? LIBRARY_DESCRIPTOR : -ERRNO.noSuchFile
    },
    __syscall_stat64: (path: number, out: number) => (isLibrary(path) ? stat(out) : -ERRNO.noSuchFile),
    __syscall_fstat64: (file: number, out: number) => (file === LIBRARY_DESCRIPTOR ? stat(out) : -ERRNO.badDescriptor),
    __syscall_readlinkat: () => -ERRNO.noSuchFile,
    __syscall_ioctl: () => -ERRNO.notATerminal,
    __syscall_fcntl64: (file: number) => (file === LIBRARY_DESCRIPTOR ? 0 : -ERRNO.badDescriptor),
    _try_fcntl64: () => 0,
    fd_fdstat_get: () => ERRNO.badDescriptor,
    fd_close: () => 0,
    fd_seek(_file: number, offset: bigint, whence: number, out: number) {
      position = [0, position, library.length][whence] + Number(offset)
      machine().bytes.writeBigInt64LE(BigInt(position), out)
      return 0
    },
    fd_read: (_file: number, vector: number, count: number, out: number) =>
      transfer(vector, count, out, (buffer) => {
        const length = library.copy(buffer, 0, position)
        position += length
        return length
      }),
    fd_write: (_file: number, vector: number, count: number, out: number) =>
      transfer(vector, count, out, (buffer) => {
        process.stderr.write(Buffer.from(buffer))
        return buffer.length
      }),
    __hiwire_deduplicate_new: () => null,
    _emscripten_get_progname: (out: number) => machine().bytes.write('/python\0', out),
    _Py_emscripten_runtime: () => 0,
  }
}
