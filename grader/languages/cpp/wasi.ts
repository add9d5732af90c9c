/** What the compiler's and the programs' system calls share. Every address comes from a guest, and is not trusted. */
import type { Machine } from '../../sandbox/machine'

export const ERRNO = {
  success: 0,
  badFile: 8,
  invalid: 28,
  noEntry: 44,
  noSpace: 51,
  noSystem: 52,
  notSeekable: 70,
} as const
export const FILE_TYPE = { characterDevice: 2, folder: 3, file: 4 } as const

/** As many as POSIX asks for. */
const MAX_PIECES = 1024

/** A view of the guest's memory. An address outside of it is a trap, as it would be for the guest itself. */
export function bytesAt(machine: Machine, address: number, length: number): Buffer {
  if (address < 0 || length < 0 || address + length > machine.bytes.length) {
    throw new WebAssembly.RuntimeError('memory access out of bounds')
  }
  return machine.bytes.subarray(address, address + length)
}

export function storeWord(machine: Machine, address: number, value: number): typeof ERRNO.success {
  bytesAt(machine, address, 4).writeUInt32LE(value)
  return ERRNO.success
}

export function storeLong(machine: Machine, address: number, value: number | bigint): typeof ERRNO.success {
  bytesAt(machine, address, 8).writeBigUInt64LE(BigInt(value))
  return ERRNO.success
}

/** The buffers that a list of `iovec` names. */
export function piecesAt(machine: Machine, address: number, count: number): Buffer[] {
  const list = bytesAt(machine, address, 8 * Math.min(count, MAX_PIECES))
  const pieces: Buffer[] = []
  for (let at = 0; at < list.length; at += 8)
    pieces.push(bytesAt(machine, list.readUInt32LE(at), list.readUInt32LE(at + 4)))
  return pieces
}

/** Fills the pieces from `data` as far as it goes, and returns the count of bytes. */
export function scatter(data: Uint8Array, pieces: Buffer[]): number {
  let count = 0
  for (const piece of pieces) {
    const part = data.subarray(count, count + piece.length)
    piece.set(part)
    count += part.length
  }
  return count
}

/** Where `fd_seek` leads: `whence` counts from the start, the present position or the end. NaN for any other. */
export function positionAfterSeek(offset: number, whence: number, position: number, length: number): number {
  return offset + [0, position, length][whence]
}

export type SystemCalls = Record<string, (...args: number[]) => number | void>

/** A guest passes an address of 2^31 or more as a negative number, and 64 bits as a bigint. */
export const toNumber = (argument: number | bigint): number =>
  typeof argument === 'bigint' ? Number(argument) : argument >>> 0

/** A submission may declare any parameter with 64 bits. A negative length would then turn a charge into a refund. */
export const toUnsigned = (argument: number | bigint): number =>
  typeof argument === 'bigint' ? Number(BigInt.asUintN(64, argument)) : argument >>> 0

/** `args_sizes_get`, `args_get` and their twins for an environment that is empty. */
export function argumentCalls(machine: () => Machine, words: string[]) {
  const encoded = words.map((word) => Buffer.from(`${word}\0`))
  return {
    args_sizes_get(count: number, size: number) {
      storeWord(machine(), count, encoded.length)
      return storeWord(machine(), size, Buffer.concat(encoded).length)
    },
    args_get(list: number, address: number) {
      for (const [i, word] of encoded.entries()) {
        storeWord(machine(), list + 4 * i, address)
        address += word.copy(bytesAt(machine(), address, word.length))
      }
      return ERRNO.success
    },
    environ_sizes_get(count: number, size: number) {
      storeWord(machine(), count, 0)
      return storeWord(machine(), size, 0)
    },
  }
}

/** `fd_fdstat_get`: a type, and every right. */
export function storeDescriptor(machine: Machine, address: number, type: number): typeof ERRNO.success {
  bytesAt(machine, address, 24).fill(0, 0, 8).fill(255, 8).writeUInt8(type)
  return ERRNO.success
}
