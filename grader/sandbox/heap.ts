import { type Machine, OutOfMemory } from './machine'

export interface Allocator {
  malloc(size: number): number
  free(address: number): void
}

export function allocate(machine: Machine<Allocator>, size: number): number {
  const address = machine.exports.malloc(size || 1)
  if (!address) throw new OutOfMemory()
  return address
}

/** Copies bytes, or text as UTF-8, into the guest's heap and ends them with NUL. */
export function copyIn(machine: Machine<Allocator>, content: Uint8Array | string): number {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content
  const address = allocate(machine, bytes.length + 1)
  machine.bytes.set(bytes, address)
  machine.bytes[address + bytes.length] = 0
  return address
}

export function withCopy<T>(machine: Machine<Allocator>, content: Uint8Array | string, use: (address: number) => T): T {
  const address = copyIn(machine, content)
  const result = use(address)
  machine.exports.free(address)
  return result
}

export function readCString(machine: Machine, address: number, maxBytes = Infinity): string {
  return machine.bytes.toString('utf8', address, Math.min(machine.bytes.indexOf(0, address), address + maxBytes))
}
