/** A validator's system calls on its command line and its files. Any other program has neither. */
import { posix } from 'node:path'
import type { Machine } from '../../../sandbox/machine'
import { SERVICE } from '../../../sandbox/service'
import {
  argumentCalls,
  bytesAt,
  ERRNO,
  FILE_TYPE,
  piecesAt,
  positionAfterSeek,
  scatter,
  storeDescriptor,
  storeLong,
  storeWord,
  type SystemCalls,
} from '../wasi'

/** The first descriptor after the standard streams is the folder `/`. */
const ROOT = 3
const CREATE = 1
const MAX_PATH_BYTES = 4096
const MAX_OPEN_FILES = 1024
const MAX_PIECE_BYTES = 1 << 20

// prettier-ignore
const CALL_NAMES = [
  'args_sizes_get', 'args_get', 'fd_prestat_get', 'fd_prestat_dir_name', 'fd_fdstat_get', 'path_filestat_get',
  'path_open', 'fd_close', 'fd_filestat_get', 'fd_read', 'fd_write', 'fd_seek', 'fd_tell',
] as const

export type WorkspaceCalls = Record<(typeof CALL_NAMES)[number], SystemCalls[string]>

interface OpenFile {
  path: string
  content: Buffer
  position: number
}

/** For one run. `description` is the answer to `SERVICE.describeWorkspace`. Whatever is written is appended. */
export function workspaceCalls(
  machine: () => Machine,
  serve: (service: number, argument?: string) => unknown,
  description: string,
): WorkspaceCalls {
  const [args, , writable] = JSON.parse(description) as [string[], string[], string]
  const open = new Map<number, OpenFile>()
  let nextDescriptor = ROOT + 1

  const pathAt = (address: number, length: number): string =>
    posix.resolve('/', bytesAt(machine(), address, Math.min(length, MAX_PATH_BYTES)).toString())

  function contentOf(path: string): Buffer | undefined {
    const text = serve(SERVICE.readFile, path)
    if (typeof text !== 'string') return undefined
    machine().charge(text.length >> 4)
    return Buffer.from(text)
  }

  function storeStatus(address: number, type: number, size: number): number {
    bytesAt(machine(), address, 64).fill(0)[16] = type
    return storeLong(machine(), address + 32, size)
  }

  const onFile =
    (call: (file: OpenFile, ...rest: number[]) => number) =>
    (descriptor: number, ...rest: number[]): number => {
      const file = open.get(descriptor)
      return file ? call(file, ...rest) : ERRNO.badFile
    }

  return {
    ...argumentCalls(machine, ['validator', ...args]),
    fd_prestat_get: (descriptor, address) =>
      descriptor === ROOT ? storeLong(machine(), address, 1n << 32n) : ERRNO.badFile,
    fd_prestat_dir_name(_descriptor, address) {
      bytesAt(machine(), address, 1).write('/')
      return ERRNO.success
    },
    fd_fdstat_get: (descriptor, address) =>
      storeDescriptor(machine(), address, descriptor === ROOT ? FILE_TYPE.folder : FILE_TYPE.file),
    path_filestat_get(_root, _flags, name, length, address) {
      const path = pathAt(name, length)
      if (writable.startsWith(posix.join(path, '/'))) return storeStatus(address, FILE_TYPE.folder, 0)
      const content = contentOf(path)
      return content ? storeStatus(address, FILE_TYPE.file, content.length) : ERRNO.noEntry
    },
    path_open(_root, _lookup, name, length, flags, _rights, _inheritedRights, _mode, result) {
      const path = pathAt(name, length)
      if (flags & CREATE) serve(SERVICE.writeFile, path)
      const content = contentOf(path)
      if (!content) return ERRNO.noEntry
      if (open.size >= MAX_OPEN_FILES) return ERRNO.noSpace
      open.set(nextDescriptor, { path, content, position: 0 })
      return storeWord(machine(), result, nextDescriptor++)
    },
    fd_close: (descriptor) => (open.delete(descriptor) ? ERRNO.success : ERRNO.badFile),
    fd_filestat_get: onFile(({ content }, address) => storeStatus(address, FILE_TYPE.file, content.length)),
    fd_read: onFile((file, list, count, result) => {
      const length = scatter(file.content.subarray(file.position), piecesAt(machine(), list, count))
      file.position += length
      machine().charge(length >> 4)
      return storeWord(machine(), result, length)
    }),
    fd_write: onFile(({ path }, list, count, result) => {
      let length = 0
      for (const piece of piecesAt(machine(), list, count)) {
        machine().charge(piece.length >> 4)
        serve(SERVICE.writeFile, `${path}\0${piece.toString('utf8', 0, MAX_PIECE_BYTES)}`)
        length += piece.length
      }
      return storeWord(machine(), result, length >>> 0)
    }),
    fd_seek: onFile((file, offset, whence, result) => {
      const position = positionAfterSeek(offset, whence, file.position, file.content.length)
      return position >= 0 ? storeLong(machine(), result, (file.position = position)) : ERRNO.invalid
    }),
    fd_tell: onFile(({ position }, result) => storeLong(machine(), result, position)),
  }
}

/** While a run has a workspace, that gets the calls that are not about a standard stream. */
export function withWorkspace(calls: SystemCalls, current: () => WorkspaceCalls | undefined): SystemCalls {
  const routed = { ...calls }
  for (const name of CALL_NAMES) {
    const usual = calls[name] ?? (() => ERRNO.noSystem)
    const takesDescriptor = name.startsWith('fd_')
    routed[name] = (...args) => {
      const workspace = takesDescriptor && args[0] < ROOT ? undefined : current()
      return (workspace?.[name] ?? usual)(...args)
    }
  }
  return routed
}
