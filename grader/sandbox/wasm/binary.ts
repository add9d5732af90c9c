/** Reading and writing the WebAssembly binary format, as far as the meter needs it. */

export const SECTION = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  code: 10,
  data: 11,
  dataCount: 12,
} as const
export const KIND = { function: 0, table: 1, memory: 2, global: 3, tag: 4 } as const
export const I32 = 0x7f
export const I64 = 0x7e
export const F64 = 0x7c

export type Bytes = Uint8Array | readonly number[]

export interface FunctionType {
  params: number[]
  results: number[]
}

export class Cursor {
  at = 0
  constructor(readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.at >= this.bytes.length
  }

  byte(): number {
    return this.bytes[this.at++]
  }

  /** Also skips a signed number, whose value then means nothing. */
  unsigned(): number {
    let value = 0
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte()
      value += (byte & 127) * scale
      if (byte < 128) return value
    }
  }

  sized(): Uint8Array {
    const length = this.unsigned()
    return this.bytes.subarray(this.at, (this.at += length))
  }

  name(): string {
    return Buffer.from(this.sized()).toString()
  }

  list<T>(item: () => T): T[] {
    return Array.from({ length: this.unsigned() }, item)
  }

  rest(): Uint8Array {
    return this.bytes.subarray(this.at)
  }
}

export function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)]
}

export function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)]
}

export function join(parts: Bytes[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  let at = 0
  for (const part of parts) {
    joined.set(part, at)
    at += part.length
  }
  return joined
}

export const sized = (bytes: Bytes): Uint8Array => join([unsigned(bytes.length), bytes])
export const list = (items: Bytes[]): Uint8Array => join([unsigned(items.length), ...items])
export const name = (text: string): Uint8Array => sized(Buffer.from(text))
export const functionType = (type: FunctionType): Uint8Array => join([[0x60], sized(type.params), sized(type.results)])

/** Adds items to the end of an encoded list. */
export function extend(encoded: Uint8Array, items: Bytes[]): Uint8Array {
  const cursor = new Cursor(encoded)
  return join([unsigned(cursor.unsigned() + items.length), cursor.rest(), ...items])
}

/** By id, in the module's order. */
export type Sections = Map<number, Uint8Array>

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]

/** Leaves out custom sections. */
export function readSections(wasm: Uint8Array): Sections {
  const cursor = new Cursor(wasm.subarray(HEADER.length))
  const sections: Sections = new Map()
  while (!cursor.done) sections.set(cursor.byte(), cursor.sized())
  sections.delete(0)
  return sections
}

export function writeSections(sections: Sections): Uint8Array<ArrayBuffer> {
  return join([HEADER, ...[...sections].flatMap(([id, content]) => [[id], sized(content)])])
}

/** Wraps a JavaScript function so that it can stand in a table. */
export function tableFunction(type: FunctionType, implementation: (...args: never[]) => unknown): unknown {
  const shim = new Map([
    [SECTION.type, list([functionType(type)])],
    [SECTION.import, list([join([name('host'), name('implementation'), [KIND.function, 0]])])],
    [SECTION.export, list([join([name('wrapped'), [KIND.function, 0]])])],
  ])
  const compiled = new WebAssembly.Module(writeSections(shim))
  return new WebAssembly.Instance(compiled, { host: { implementation } }).exports.wrapped
}
