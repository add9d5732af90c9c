import { EventEmitter } from './events'
import { type Callback, isCallback } from './host'
import { hasInput, mayGetMore, mustWaitForLine, readLine } from './input'
import { io, whenInputComes } from './loop'
import { InputStream, type Writable } from './streams'

interface Options {
  input?: InputStream
  output?: Writable
  prompt?: string
}

/** Hands out one line a turn. Node hands out a whole chunk, and so loses the lines between two awaited questions. */
class Interface extends EventEmitter {
  readonly terminal = false
  readonly input: Options['input']
  readonly output: Options['output']
  closed = false
  #prompt: string
  #questions: Callback[] = []
  #isPaused = false
  #isScheduled = false

  constructor(options: Options | InputStream = {}, output?: Writable) {
    super()
    const settings: Options = options instanceof InputStream ? { input: options, output } : options
    this.input = settings.input
    this.output = settings.output
    this.#prompt = settings.prompt ?? '> '
  }

  override on(name: string | symbol, listener: Callback): this {
    this.#schedule()
    return super.on(name, listener)
  }

  #schedule(): void {
    if (this.#isScheduled) return
    this.#isScheduled = true
    InputStream.lineReaders++
    io.push(this.#deliver)
  }

  #wantsLine = (): boolean =>
    !this.closed && !this.#isPaused && (this.#questions.length > 0 || this.listeners('line').length > 0)

  #deliver = (): void => {
    const isWanted = this.#wantsLine()
    if (isWanted && mustWaitForLine()) return whenInputComes(this.#wantsLine, this.#deliver)
    const line = isWanted ? readLine() : null
    if (line !== null) {
      io.push(this.#deliver)
      if (this.#questions.length > 0) this.#questions.shift()!(line)
      else this.emit('line', line)
      return
    }
    this.#isScheduled = false
    InputStream.lineReaders--
    if (!this.closed && mayGetMore()) return
    if (this.#isPaused && hasInput()) return
    if (this.input instanceof InputStream && (this.closed || !hasInput())) this.input.finish()
    // Lines that nothing has asked for yet stay, for a question that comes after a timer.
    if (!hasInput() || this.listenerCount('close') > 0) this.close()
  }

  question(prompt: string, ...rest: unknown[]): Promise<unknown> | undefined {
    this.output?.write(prompt ?? '')
    this.resume()
    const callback = rest.find(isCallback)
    if (!callback) return new Promise((resolve) => this.#questions.push(resolve))
    this.#questions.push(callback)
  }

  close(): void {
    if (this.closed) return
    this.closed = true
    this.emit('end')
    this.emit('close')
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

  prompt(): void {
    this.output?.write(this.#prompt)
    this.resume()
  }

  setPrompt(prompt: string): void {
    this.#prompt = prompt
  }

  getPrompt(): string {
    return this.#prompt
  }

  async *[Symbol.asyncIterator]() {
    for (let line = readLine(); line !== null; line = readLine()) yield line
  }
}

const createInterface = (...args: ConstructorParameters<typeof Interface>) => new Interface(...args)

export const readline = { Interface, createInterface, promises: { Interface, createInterface } }
