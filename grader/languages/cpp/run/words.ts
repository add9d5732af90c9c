import { MAX_VALUE_SIZE, TooLarge } from '../../../sandbox/tally'

const WORD = 8
const HALF = 2 ** 32
/** Room for the largest value that may be read, whatever it is made of. */
const MAX_RECEIVED_BYTES = 4 * WORD * MAX_VALUE_SIZE

/** Only a guest that has written over its own memory sends what cannot be read. */
export const garbled = (): Error => new WebAssembly.RuntimeError('garbled')

const padded = (length: number): number => Math.ceil(length / WORD) * WORD

/** The index in `memory`, which is a guest's, of the first half of the first word. */
function placeIn(memory: Int32Array, address: number, count: number): number {
  const isInside = address >= 0 && count >= 0 && address + count * WORD <= 4 * memory.length
  if (!isInside || address % WORD !== 0) throw garbled()
  return address / 4
}

/** A queue of words of 64 bits. Most calls move only a few, so they are copied one by one, with no view made for it. */
export class Words {
  private capacity = 4096
  private view = new DataView(new ArrayBuffer(this.capacity))
  private start = 0
  private end = 0

  get length(): number {
    return (this.end - this.start) / WORD
  }

  clear(): void {
    this.start = this.end = 0
  }

  /** Returns the place of the new bytes. It may replace `view`. */
  private extend(length: number): number {
    if (this.end + length > this.capacity) {
      this.capacity = 2 * (this.end + length)
      const larger = new Uint8Array(this.capacity)
      larger.set(new Uint8Array(this.view.buffer))
      this.view = new DataView(larger.buffer)
    }
    return (this.end += length) - length
  }

  private advance(length: number): number {
    if (!(length >= 0 && this.start + length <= this.end)) throw garbled()
    return (this.start += length) - length
  }

  addInteger(value: number): void {
    const at = this.extend(WORD)
    this.view.setInt32(at, value | 0, true)
    this.view.setInt32(at + 4, Math.floor(value / HALF), true)
  }

  /** Keeps the low 64 bits. */
  addLong(value: bigint): void {
    const at = this.extend(WORD)
    this.view.setBigUint64(at, value, true)
  }

  addFloat(value: number): void {
    const at = this.extend(WORD)
    this.view.setFloat64(at, value, true)
  }

  addBytes(bytes: Uint8Array): void {
    const length = padded(bytes.length)
    const at = this.extend(length)
    new Uint8Array(this.view.buffer, at, length).fill(0, bytes.length).set(bytes)
  }

  /** Adds what a guest sends. */
  copyFrom(memory: Int32Array, address: number, count: number): void {
    const first = placeIn(memory, address, count)
    if (this.end + count * WORD > MAX_RECEIVED_BYTES) throw new TooLarge()
    const at = this.extend(count * WORD)
    for (let half = 0; half < 2 * count; half++) this.view.setInt32(at + 4 * half, memory[first + half], true)
  }

  /** Takes as many words as a guest has room for, and returns their count. */
  moveTo(memory: Int32Array, address: number, capacity: number): number {
    const count = Math.min(capacity, this.length)
    const first = placeIn(memory, address, count)
    const at = this.advance(count * WORD)
    for (let half = 0; half < 2 * count; half++) memory[first + half] = this.view.getInt32(at + 4 * half, true)
    return count
  }

  /** A `number` where that is exact. */
  takeInteger(): number | bigint {
    const at = this.advance(WORD)
    const value = this.view.getInt32(at + 4, true) * HALF + this.view.getUint32(at, true)
    return Number.isSafeInteger(value) ? value : this.view.getBigInt64(at, true)
  }

  takeNumber(): number {
    return Number(this.takeInteger())
  }

  takeUnsigned(): bigint {
    return this.view.getBigUint64(this.advance(WORD), true)
  }

  takeFloat(): number {
    return this.view.getFloat64(this.advance(WORD), true)
  }

  takeBytes(length: number): Buffer {
    if (length < 0) throw garbled()
    return Buffer.from(this.view.buffer, this.advance(padded(length)), length)
  }
}
