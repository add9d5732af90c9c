/** The usual ways in which JavaScript on online judges reads its input and writes its output. Runs inside the guest. */
import { type Serve, SERVICE } from '../../../sandbox/service'
import { format } from './inspect'

type Listener = (data?: string) => void

export interface Program {
  modules: Record<string, unknown>
  /** Fires the next event that the program listens for. False when there is none left. */
  deliver(): boolean
  finish(): void
}

export function setUpProgram(serve: Serve, printError: (text: string) => void): Program {
  let input: string | undefined
  let position = 0
  const whole = () => (input ??= serve(SERVICE.read) as string)
  const write = (text: unknown) => !serve(SERVICE.write, `${text}`)

  function readRest(): string {
    const rest = whole().slice(position)
    position = whole().length
    return rest
  }

  function readline(): string | null {
    const text = whole()
    if (position >= text.length) return null
    const found = text.indexOf('\n', position)
    const end = found < 0 ? text.length : found
    const line = text.slice(position, text[end - 1] === '\r' ? end - 1 : end)
    position = end + 1
    return line
  }

  const listeners: Record<string, Listener[]> = { data: [], line: [], question: [], end: [], close: [] }
  let closed = false
  const emit = (targets: Listener[], data?: string) => targets.forEach((listener) => listener(data))
  const stream = {
    fd: 0,
    on(event: string, listener: Listener) {
      listeners[event]?.push(listener)
      return stream
    },
    once: (event: string, listener: Listener) => stream.on(event === 'line' ? 'question' : event, listener),
    question: (prompt: string, listener: Listener) => write(prompt) && stream.on('question', listener),
    close: () => void (closed = true),
    setEncoding: () => stream,
    resume: () => stream,
  }
  async function* lines() {
    for (let line = readline(); line !== null; line = readline()) yield line
  }
  async function* chunks() {
    yield readRest()
  }

  const process = {
    stdin: { ...stream, [Symbol.asyncIterator]: chunks },
    stdout: { write },
    stderr: { write: (text: unknown) => printError(`${text}`) },
    argv: [],
    env: {},
    exitCode: 0,
    exit: (status?: number) => serve(SERVICE.exit, Number(status ?? process.exitCode)),
  }
  const fs = {
    readFileSync(file: unknown) {
      if (file === 0 || file === '/dev/stdin') return readRest()
      throw new Error(`There is no file ${file} here: read standard input, which is file 0`)
    },
    writeSync: (file: unknown, text: unknown) => (file === 1 ? write(text) : printError(`${text}`)),
  }
  const log = (...args: unknown[]) => void write(`${format(args)}\n`)
  Object.assign(console, { log, info: log, debug: log })
  Object.assign(globalThis, { readline, process, print: log })

  return {
    modules: { fs, process, readline: { createInterface: () => ({ ...stream, [Symbol.asyncIterator]: lines }) } },
    deliver() {
      const hasInput =
        !closed &&
        listeners.data.length + listeners.line.length + listeners.question.length > 0 &&
        position < whole().length
      if (!hasInput) {
        const last = [...listeners.end.splice(0), ...listeners.close.splice(0)]
        emit(last)
        return last.length > 0
      }
      if (listeners.data.length > 0) emit(listeners.data, readRest())
      else emit(listeners.question.length > 0 ? listeners.question.splice(0) : listeners.line, readline()!)
      return true
    },
    finish: () => void process.exit(),
  }
}
