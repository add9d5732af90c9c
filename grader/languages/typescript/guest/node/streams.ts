import { SERVICE } from '../../../../sandbox/service'
import { Buffer, bytesOf, StringDecoder } from './buffer'
import { EventEmitter } from './events'
import { type Callback, host, isCallback } from './host'
import { hasInput, mayGetMore, readChunk, receive } from './input'
import { io, nextTick, whenInputComes } from './loop'

/** A stream over standard input. Unless that is a pipe, all of it is there from the start. */
export class InputStream extends EventEmitter {
  readonly fd = 0
  readable = true
  readableEnded = false
  #isPaused = false
  #isScheduled = false
  #isAnnounced = false

  constructor(private encoding?: string) {
    super()
  }

  override on(name: string | symbol, listener: Callback): this {
    this.#schedule()
    return super.on(name, listener)
  }

  #schedule(): void {
    if (this.#isScheduled) return
    this.#isScheduled = true
    io.push(() => {
      this.#isScheduled = false
      if (this.readable && this.#deliver()) this.#schedule()
    })
  }

  #isListenedTo = (): boolean =>
    this.readable && !this.#isPaused && ['data', 'readable', 'end'].some((name) => this.listenerCount(name) > 0)

  /** Says whether there may be more to deliver. */
  #deliver(): boolean {
    if (!hasInput() && mayGetMore()) {
      this.#isAnnounced = false
      whenInputComes(this.#isListenedTo, () => this.#schedule())
      return false
    }
    if (!hasInput()) {
      this.emit('readable')
      this.finish()
      return false
    }
    if (this.listenerCount('readable') > 0) {
      if (this.#isAnnounced) return false
      this.#isAnnounced = true
      return this.emit('readable')
    }
    if (this.#isPaused) return false
    if (this.listenerCount('data') > 0) return this.emit('data', readChunk(this.encoding))
    // Nothing here takes the input, so the end comes once all other readers have had their turn.
    io.push(() => (InputStream.lineReaders > 0 ? undefined : this.finish()))
    return false
  }

  /** Interfaces of `readline` that are listening. Each ends its stream itself. */
  static lineReaders = 0

  finish(): void {
    if (this.readableEnded) return
    this.readable = false
    this.readableEnded = true
    this.emit('end')
    this.emit('close')
  }

  read(size?: number): unknown {
    this.#schedule()
    return hasInput() && size !== 0 ? readChunk(this.encoding, size) : null
  }

  setEncoding(encoding = 'utf8'): this {
    this.encoding = encoding
    return this
  }

  pause(): this {
    this.#isPaused = true
    return this
  }

  resume(): this {
    this.#isPaused = false
    this.#schedule()
    return this
  }

  isPaused(): boolean {
    return this.#isPaused
  }

  destroy(): this {
    if (this.readable) nextTick(() => this.emit('close'))
    this.readable = false
    return this
  }

  pipe(target: Writable): Writable {
    this.on('data', (chunk) => target.write(chunk)).on('end', () => target.end())
    return target
  }

  async toArray(): Promise<unknown[]> {
    while (receive());
    return hasInput() ? [this.read()] : []
  }

  async *[Symbol.asyncIterator]() {
    while (hasInput() || receive()) yield this.read()
  }

  close = this.destroy
  ref = () => this
  unref = () => this
}

type Sink = (chunk: unknown, encoding: string, done: () => void) => void

/** Writes at once, so it never has to drain. */
export class Writable extends EventEmitter {
  readonly writable = true

  constructor(options?: { write?: Sink; final?: Callback }) {
    super()
    if (options?.write) this._write = options.write
    if (options?.final) this._final = options.final
  }

  _write(..._: Parameters<Sink>): void {}
  _final(..._: unknown[]): unknown {
    return undefined
  }

  write(chunk: unknown, encoding?: unknown, done?: unknown): boolean {
    this._write(Buffer.from(chunk), 'buffer', () => {})
    return acknowledge(encoding, done)
  }

  end(...args: unknown[]): this {
    const [chunk] = args
    if (chunk !== undefined && chunk !== null && !isCallback(chunk)) this.write(chunk)
    this._final(() => {})
    nextTick(() => {
      args.find(isCallback)?.()
      this.emit('finish')
      this.emit('close')
    })
    return this
  }

  close = this.end
  cork() {}
  uncork() {}
  setEncoding = () => this
  setDefaultEncoding = () => this
}

function acknowledge(encoding: unknown, done: unknown): true {
  if (isCallback(done)) nextTick(done)
  else if (isCallback(encoding)) nextTick(encoding)
  return true
}

export class OutputStream extends Writable {
  constructor(readonly fd: number) {
    super()
    const decoder = new StringDecoder()
    const isAnswer = fd === 1 && host.isProgram
    // A closure, so that it works when it is passed around without its stream.
    this.write = (chunk, encoding, done) => {
      const text = typeof chunk === 'object' && ArrayBuffer.isView(chunk) ? decoder.write(bytesOf(chunk)) : `${chunk}`
      if (isAnswer) host.serve(SERVICE.write, text)
      else host.log(text)
      return encoding === undefined && done === undefined ? true : acknowledge(encoding, done)
    }
  }
}

async function buffer(stream: AsyncIterable<unknown>): Promise<Buffer> {
  const parts: Uint8Array[] = []
  for await (const chunk of stream) parts.push(bytesOf(chunk))
  return Buffer.concat(parts)
}

export const consumers = {
  buffer,
  text: async (stream: AsyncIterable<unknown>) => `${await buffer(stream)}`,
  json: async (stream: AsyncIterable<unknown>) => JSON.parse(`${await buffer(stream)}`),
  arrayBuffer: async (stream: AsyncIterable<unknown>) => (await buffer(stream)).buffer,
}
