import { host } from './host'

const ENCODING = /^(utf-?8|ascii|latin1|binary|hex|base64(url)?|utf-?16le|ucs-?2)$/i

function checkEncoding(encoding: unknown): string {
  if (!encoding) return 'utf8'
  if (!ENCODING.test(`${encoding}`)) throw new TypeError(`Unknown encoding: ${encoding}`)
  return `${encoding}`
}

export const encode = (text: string, encoding?: unknown) => host.convert('encode', text, checkEncoding(encoding))
export const decode = (bytes: Uint8Array, encoding?: unknown) => host.convert('decode', bytes, checkEncoding(encoding))

export const bytesOf = (data: unknown, encoding?: unknown): Uint8Array =>
  ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : encode(`${data}`, encoding)

const { fill, indexOf, lastIndexOf } = Uint8Array.prototype
/** Without its static members, which `Buffer` gives other meanings. */
const Bytes: new (
  source: ArrayBufferLike | ArrayLike<number> | number,
  offset?: number,
  length?: number,
) => Uint8Array = Uint8Array

export class Buffer extends Bytes {
  static from = (source: unknown, encodingOrOffset?: unknown, length?: number): Buffer => {
    if (typeof source === 'string') return new Buffer(encode(source, encodingOrOffset).buffer)
    return new Buffer(source as ArrayBuffer, encodingOrOffset as number, length)
  }
  static alloc = (size: number, filling?: string | number) =>
    filling ? new Buffer(size).fill(filling) : new Buffer(size)
  static allocUnsafe = (size: number) => new Buffer(size)
  static allocUnsafeSlow = Buffer.allocUnsafe
  static isBuffer = (value: unknown) => value instanceof Buffer
  static isEncoding = (name: string) => ENCODING.test(name)
  static byteLength = (data: unknown, encoding?: string) => bytesOf(data, encoding).length
  static compare = (a: Uint8Array, b: Uint8Array) => {
    const [x, y] = [decode(a, 'latin1'), decode(b, 'latin1')]
    return Number(x > y) - Number(x < y)
  }
  static concat = (parts: Uint8Array[], length = parts.reduce((sum, part) => sum + part.length, 0)) => {
    const whole = new Buffer(length)
    let at = 0
    for (const part of parts) at += Buffer.prototype.copy.call(part, whole, at)
    return whole
  }

  override toString(encoding?: string, start?: number, end?: number): string {
    return decode(start || end !== undefined ? this.subarray(start, end) : this, encoding)
  }

  toJSON() {
    return { type: 'Buffer', data: [...this] }
  }

  override slice(start?: number, end?: number) {
    return this.subarray(start, end) as Uint8Array<ArrayBuffer>
  }

  copy(target: Uint8Array, at = 0, start = 0, end = this.length): number {
    const part = this.subarray(start, Math.min(end, start + target.length - at))
    target.set(part, at)
    return part.length
  }

  write(text: string, ...options: unknown[]): number {
    const [at = 0, length] = options.filter((option) => typeof option === 'number')
    const encoding = options.find((option) => typeof option === 'string')
    return Buffer.from(text, encoding).copy(this, at, 0, length)
  }

  override fill(filling: number | string, start = 0, end = this.length): this {
    const pattern = typeof filling === 'number' ? [filling] : bytesOf(filling)
    if (pattern.length <= 1) fill.call(this, pattern[0], start, end)
    else for (let i = start; i < end; i++) this[i] = pattern[(i - start) % pattern.length]
    return this
  }

  override indexOf(sought: unknown, from = 0): number {
    if (typeof sought === 'number') return indexOf.call(this, sought, from)
    const pattern = bytesOf(sought)
    if (pattern.length === 0) return from
    let at = indexOf.call(this, pattern[0], from)
    while (at >= 0 && !pattern.every((byte, i) => this[at + i] === byte)) at = indexOf.call(this, pattern[0], at + 1)
    return at
  }

  override lastIndexOf(sought: unknown, from = this.length): number {
    if (typeof sought === 'number') return lastIndexOf.call(this, sought, from)
    return decode(this, 'latin1').lastIndexOf(decode(bytesOf(sought), 'latin1'), from)
  }

  override includes(sought: unknown, from?: number): boolean {
    return this.indexOf(sought, from) >= 0
  }

  compare(other: Uint8Array): number {
    return Buffer.compare(this, other)
  }

  equals(other: Uint8Array): boolean {
    return this.compare(other) === 0
  }
}

function addMethod(owner: { prototype: object }, name: string, value: unknown): void {
  Object.defineProperty(owner.prototype, name, { value, writable: true, configurable: true })
}

/** Adds such as `readUInt32LE` and `writeUInt32LE`. */
function addNumberMethods(name: string, type: string, size: number, isLittleEndian: boolean): void {
  const viewOf = (bytes: Buffer) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const [get, set] = ['get', 'set'].map((verb) => Reflect.get(DataView.prototype, verb + type))
  addMethod(Buffer, `read${name}`, function (this: Buffer, at = 0) {
    return get.call(viewOf(this), at, isLittleEndian)
  })
  addMethod(Buffer, `write${name}`, function (this: Buffer, value: unknown, at = 0) {
    set.call(viewOf(this), at, value, isLittleEndian)
    return at + size
  })
}

for (const type of 'Int8 Uint8 Int16 Uint16 Int32 Uint32 BigInt64 BigUint64 Float32 Float64'.split(' ')) {
  const size = Number(type.replace(/\D+/, '')) / 8
  const name = type.replace('Float32', 'Float').replace('Float64', 'Double')
  for (const spelling of new Set([name, name.replace('Uint', 'UInt')])) {
    for (const order of size === 1 ? [''] : ['LE', 'BE']) addNumberMethods(spelling + order, type, size, order === 'LE')
  }
}
for (const encoding of ['utf8', 'ascii', 'latin1']) {
  addMethod(Buffer, `${encoding}Slice`, function (this: Buffer, start?: number, end?: number) {
    return this.toString(encoding, start, end)
  })
}

/** Bytes of standard input. They also have the methods of a string, which submissions rely on. */
export class InputBuffer extends Buffer {}

const texts = new WeakMap<InputBuffer, string>()
for (const name of Object.getOwnPropertyNames(String.prototype)) {
  if (name in Buffer.prototype) continue
  const method = Reflect.get(String.prototype, name)
  addMethod(InputBuffer, name, function (this: InputBuffer, ...args: unknown[]) {
    if (!texts.has(this)) texts.set(this, decode(this))
    return method.apply(texts.get(this), args)
  })
}

/** Decodes chunks, holding back a character of UTF-8 that a chunk's end cuts in two. */
export class StringDecoder {
  #held: Uint8Array = new Uint8Array()

  constructor(readonly encoding = 'utf8') {}

  write(chunk: Uint8Array | string): string {
    if (typeof chunk === 'string') return chunk
    const bytes = this.#held.length > 0 ? Buffer.concat([this.#held, chunk]) : chunk
    let lead = bytes.length - 1
    while (lead > bytes.length - 4 && bytes[lead] >> 6 === 0b10) lead--
    const characterSize = Math.clz32(~(bytes[lead] << 24))
    const isCut = lead + characterSize > bytes.length && /^utf-?8$/i.test(this.encoding)
    if (!isCut && this.#held.length === 0) return decode(bytes, this.encoding)
    const end = isCut ? lead : bytes.length
    this.#held = new Uint8Array(bytes.subarray(end))
    return decode(bytes.subarray(0, end), this.encoding)
  }

  end(chunk: Uint8Array | string = ''): string {
    const text = this.write(chunk) + decode(this.#held)
    this.#held = new Uint8Array()
    return text
  }
}

export class TextDecoder {
  #decoder: StringDecoder

  constructor(readonly encoding = 'utf-8') {
    this.#decoder = new StringDecoder(encoding.replace(/^utf-16$/i, 'utf-16le'))
  }

  decode(data?: ArrayBuffer | Uint8Array, options?: { stream?: boolean }): string {
    const bytes = data instanceof ArrayBuffer ? new Uint8Array(data) : bytesOf(data ?? '')
    return options?.stream ? this.#decoder.write(bytes) : this.#decoder.end(bytes)
  }
}

export class TextEncoder {
  readonly encoding = 'utf-8'

  encode(text = ''): Uint8Array {
    return encode(`${text}`)
  }

  encodeInto(text: string, target: Uint8Array) {
    const written = Buffer.from(text).copy(target)
    return { read: decode(target.subarray(0, written)).length, written }
  }
}
