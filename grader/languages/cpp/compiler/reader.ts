/** For the custom sections of what the compiler and the linker write. */
import { Cursor } from '../../../sandbox/wasm/binary'

const HEADER_BYTES = 8

/** A source can write a custom section itself, so reading past the end must stop. */
export class Reader extends Cursor {
  override byte(): number {
    if (this.done) throw new RangeError('The section ends early')
    return super.byte()
  }

  fixed(bytes: number): number {
    let value = 0
    for (let i = 0; i < bytes; i++) value += this.byte() * 256 ** i
    return value
  }

  signed(): number {
    const start = this.at
    const value = this.unsigned()
    return this.bytes[this.at - 1] & 64 ? value - 128 ** (this.at - start) : value
  }

  text(): string {
    const start = this.at
    while (this.byte() !== 0);
    return Buffer.from(this.bytes.subarray(start, this.at - 1)).toString()
  }
}

export function customSection(wasm: Uint8Array, name: string): Uint8Array | undefined {
  const module = new Cursor(wasm.subarray(HEADER_BYTES))
  while (!module.done) {
    const isCustom = module.byte() === 0
    const section = new Cursor(module.sized())
    if (isCustom && section.name() === name) return section.rest()
  }
}
