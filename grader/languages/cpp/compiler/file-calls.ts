/** The compiler's system calls on files. They end in a `Files`: no path that it names ever reaches the machine. */
import { posix } from 'node:path'
import type { Machine } from '../../../sandbox/machine'
import {
  bytesAt,
  ERRNO,
  FILE_TYPE,
  piecesAt,
  positionAfterSeek,
  scatter,
  storeDescriptor,
  storeLong,
  storeWord,
} from '../wasi'
import type { Files } from './files'

const STDIN = 0
const ROOT = 3
const OPEN = { create: 1, truncate: 8 }
const MAX_PATH_BYTES = 4096
const MAX_WRITTEN_BYTES = 640 * 2 ** 20
const MAX_PRINTED_BYTES = 2 ** 20
const ZEROS = Buffer.alloc(1 << 16)

interface OpenFile {
  path: string
  position: number
}

/** An object file holds every zero of a global array. Pages that are never written take no memory. */
function copySparsely(data: Uint8Array, target: Uint8Array, isBlank: boolean): void {
  for (let at = 0; at < data.length; at += ZEROS.length) {
    const block = data.subarray(at, at + ZEROS.length)
    if (!isBlank || !ZEROS.equals(block)) target.set(block, at)
  }
}

export function fileCalls(machine: () => Machine, files: Files, input: Uint8Array) {
  const open = new Map<number, OpenFile>([[ROOT, { path: '/', position: 0 }]])
  const inodes = new Map<string, number>()
  const printed: Buffer[] = []
  let printedBytes = 0
  let writtenBytes = 0
  let nextDescriptor = ROOT + 1

  const pathAt = (address: number, length: number): string =>
    posix.resolve('/', bytesAt(machine(), address, Math.min(length, MAX_PATH_BYTES)).toString())

  function status(path: string | undefined, address: number): number {
    const content = path === undefined ? undefined : files.get(path)
    if (path === undefined || !(content || files.isFolder(path))) return ERRNO.noEntry
    if (!inodes.has(path)) inodes.set(path, inodes.size + 1)
    bytesAt(machine(), address, 64).fill(0)[16] = content ? FILE_TYPE.file : FILE_TYPE.folder
    storeLong(machine(), address + 8, inodes.get(path)!)
    return storeLong(machine(), address + 32, content?.length ?? 0)
  }

  function read(data: Uint8Array, list: number, count: number, result: number): number {
    const length = scatter(data, piecesAt(machine(), list, count))
    machine().charge(length >> 4)
    storeWord(machine(), result, length)
    return length
  }

  /** The file's new content, in a buffer that has room to grow. Undefined if it may not be written. */
  function resize(path: string, size: number): Uint8Array | undefined {
    const old = files.getOwn(path)
    if (!old || (writtenBytes += Math.max(0, size - old.length)) > MAX_WRITTEN_BYTES) return undefined
    const fits = old.byteOffset === 0 && old.buffer.byteLength >= size
    const content = new Uint8Array(fits ? old.buffer : new ArrayBuffer(2 * size), 0, size)
    if (!fits) copySparsely(old.subarray(0, size), content, true)
    files.set(path, content)
    return content
  }

  function write(descriptor: number, data: Buffer): number {
    if (descriptor < ROOT) {
      if ((printedBytes += data.length) <= MAX_PRINTED_BYTES) printed.push(Buffer.from(data))
      return ERRNO.success
    }
    const file = open.get(descriptor)
    if (!file) return ERRNO.badFile
    const oldSize = files.get(file.path)?.length ?? 0
    const content = resize(file.path, Math.max(file.position + data.length, oldSize))
    if (!content) return ERRNO.noSpace
    copySparsely(data, content.subarray(file.position), file.position >= oldSize)
    file.position += data.length
    return ERRNO.success
  }

  const calls = {
    fd_prestat_get: (descriptor: number, address: number) =>
      descriptor === ROOT ? storeLong(machine(), address, 1n << 32n) : ERRNO.badFile,
    fd_prestat_dir_name(_descriptor: number, address: number) {
      bytesAt(machine(), address, 1).write('/')
      return ERRNO.success
    },
    fd_fdstat_get(descriptor: number, address: number) {
      const isFolder = files.isFolder(open.get(descriptor)?.path ?? '')
      return storeDescriptor(machine(), address, isFolder ? FILE_TYPE.folder : FILE_TYPE.file)
    },
    fd_filestat_get(descriptor: number, address: number) {
      if (descriptor >= ROOT) return status(open.get(descriptor)?.path, address)
      bytesAt(machine(), address, 64).fill(0)
      return ERRNO.success
    },
    path_filestat_get: (_root: number, _flags: number, name: number, length: number, address: number) =>
      status(pathAt(name, length), address),
    path_open(_root: number, _lookup: number, name: number, length: number, flags: number, ...rest: number[]) {
      const path = pathAt(name, length)
      if (flags & OPEN.truncate || (flags & OPEN.create && !files.get(path))) files.set(path, new Uint8Array(0))
      if (!files.get(path) && !files.isFolder(path)) return ERRNO.noEntry
      open.set(nextDescriptor, { path, position: 0 })
      return storeWord(machine(), rest[3], nextDescriptor++)
    },
    fd_close(descriptor: number) {
      open.delete(descriptor)
      return ERRNO.success
    },
    fd_read(descriptor: number, list: number, count: number, result: number) {
      const file = open.get(descriptor)
      const content = file && files.get(file.path)
      if (descriptor === STDIN) input = input.subarray(read(input, list, count, result))
      else if (content) file.position += read(content.subarray(file.position), list, count, result)
      else return ERRNO.badFile
      return ERRNO.success
    },
    fd_pread(descriptor: number, list: number, count: number, position: number, result: number) {
      const content = files.get(open.get(descriptor)?.path ?? '')
      if (!content) return ERRNO.badFile
      read(content.subarray(position), list, count, result)
      return ERRNO.success
    },
    fd_write(descriptor: number, list: number, count: number, result: number) {
      let length = 0
      for (const piece of piecesAt(machine(), list, count)) {
        machine().charge(piece.length >> 4)
        const error = write(descriptor, piece)
        if (error) return error
        length += piece.length
      }
      return storeWord(machine(), result, length)
    },
    fd_seek(descriptor: number, offset: number, whence: number, result: number) {
      const file = open.get(descriptor)
      if (!file) return ERRNO.notSeekable
      const position = positionAfterSeek(offset, whence, file.position, files.get(file.path)?.length ?? 0)
      if (!(position >= 0 && position <= MAX_WRITTEN_BYTES)) return ERRNO.invalid
      return storeLong(machine(), result, (file.position = position))
    },
    fd_filestat_set_size: (descriptor: number, size: number) =>
      size >= 0 && resize(open.get(descriptor)?.path ?? '', size) ? ERRNO.success : ERRNO.noSpace,
    path_rename(_root: number, name: number, length: number, _toRoot: number, toName: number, toLength: number) {
      const path = pathAt(name, length)
      const content = files.getOwn(path)
      if (!content) return ERRNO.noEntry
      files.delete(path)
      files.set(pathAt(toName, toLength), content)
      return ERRNO.success
    },
    path_unlink_file: (_root: number, name: number, length: number) =>
      files.delete(pathAt(name, length)) ? ERRNO.success : ERRNO.noEntry,
    path_readlink: () => ERRNO.invalid,
  }
  return { calls, printed: () => Buffer.concat(printed).toString() }
}
