/** Standard input, with one position for all ways of reading it. What is left is held as text or as bytes. */
import { SERVICE } from '../../../../sandbox/service'
import { decode, encode, InputBuffer } from './buffer'
import { host } from './host'

let text: string | undefined
let bytes: Uint8Array | undefined
let position = 0

/** Whether the input comes through a pipe that has not ended. */
let isPipeOpen = false

const whole = () => host.serve(SERVICE.read) as string | null

function begin(): string {
  const all = whole()
  isPipeOpen = all === null
  return all ?? ''
}

function asText(): string {
  if (bytes) {
    text = decode(bytes.subarray(position))
    bytes = undefined
    position = 0
  }
  return (text ??= begin())
}

function asBytes(): Uint8Array {
  if (!bytes) {
    bytes = encode(asText().slice(position))
    position = 0
  }
  return bytes
}

export const inputSize = (): number => encode(whole() ?? '').length
export const hasInput = (): boolean => position < (bytes ?? asText()).length

export function mayGetMore(): boolean {
  if (text === undefined) asText()
  return isPipeOpen
}

/** Waits for the pipe, and says whether more came. */
export function receive(): boolean {
  if (!mayGetMore()) return false
  const more = host.serve(SERVICE.receive) as string
  text = asText().slice(position) + more
  position = 0
  return (isPipeOpen = more !== '')
}

export const mustWaitForLine = (): boolean => mayGetMore() && !asText().includes('\n', position)

export function readLine(): string | null {
  if (text === undefined) asText()
  while (isPipeOpen && mustWaitForLine()) receive()
  const all = bytes ? asText() : text!
  if (position >= all.length) return null
  const found = all.indexOf('\n', position)
  const end = found < 0 ? all.length : found
  const line = all.slice(position, all[end - 1] === '\r' ? end - 1 : end)
  position = end + 1
  return line
}

export function readBytes(count = Infinity): Uint8Array {
  const taken = asBytes().subarray(position, position + count)
  position += taken.length
  return taken
}

/** Text if there is an encoding, and otherwise a buffer. */
export function readChunk(encoding?: string | null, count = Infinity): string | InputBuffer {
  if (encoding && /^utf-?8$/i.test(encoding)) {
    const taken = asText().slice(position, position + count)
    position += taken.length
    return taken
  }
  const taken = readBytes(count)
  return encoding ? decode(taken, encoding) : new InputBuffer(taken.buffer, taken.byteOffset, taken.length)
}
