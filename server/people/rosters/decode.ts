import { untranslatedField } from '../../base/errors'
import { unreadable } from './limits'
import { judgeSpelling, tellingWords } from './spelling'

export const CODE_PAGES = ['windows-1250', 'windows-1252', 'windows-1251']

export interface Decoded {
  text: string
  encoding: string
  /** Some words of the file in each code page. Empty when the file is Unicode. */
  readings: { encoding: string; sample: string }[]
  /** False when someone has to choose among the readings. */
  sure: boolean
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  // Outside a stream, some releases of Node read Windows-1252 as Latin-1, which lacks ’, Š and œ.
  const decoder = new TextDecoder(encoding)
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

function canonicalName(label: string): string {
  try {
    return new TextDecoder(label).encoding
  } catch {
    throw untranslatedField('encoding', `"${label}" is not an encoding such as utf-8 or windows-1250`)
  }
}

function unicodeEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8'
  // Without a mark, UTF-16 shows in the zero half of each digit and separator.
  const start = bytes.subarray(0, 4096)
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length
  if (zeros(0) + zeros(1) > start.length / 16) return zeros(1) > zeros(0) ? 'utf-16le' : 'utf-16be'
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes) && 'utf-8'
  } catch {
    return undefined
  }
}

function requireText(text: string): string {
  const start = text.slice(0, 4096)
  const controls = start.match(/[^\P{Cc}\t\r\n\u0080-\u009f]/gu)?.length ?? 0
  if (controls > 4 + start.length / 32) throw unreadable('This is not text in UTF-8, UTF-16 or a Windows code page.')
  return text
}

/** Takes a code page only when it spells the words well and every other one clearly worse. */
function guessCodePage(bytes: Uint8Array): Decoded {
  const all = CODE_PAGES.map((encoding) => {
    const text = decodeAs(bytes, encoding)
    const words = tellingWords(text)
    const { impossible, odd } = judgeSpelling(words)
    return { encoding, text, words, impossible, faults: 2 * impossible + odd }
  }).sort((a, b) => a.faults - b.faults)
  const [best] = all
  const rivals = all.filter(({ text }) => text !== best.text)
  const sure = best.impossible <= best.words.length / 20 && rivals.every(({ faults }) => faults > 3 * best.faults)
  const readings = all.map(({ encoding, words }) => {
    const others = new Set(all.flatMap((other) => (other.encoding === encoding ? [] : other.words)))
    const telling = [...words.filter((word) => !others.has(word)), ...words.filter((word) => others.has(word))]
    return { encoding, sample: telling.slice(0, 4).join(', ').slice(0, 100) }
  })
  return { text: best.text, encoding: best.encoding, readings, sure }
}

export function decodeRoster(bytes: Uint8Array, chosen?: string): Decoded {
  const unicode = unicodeEncoding(bytes)
  const guess = unicode ? undefined : guessCodePage(bytes)
  const encoding = chosen ? canonicalName(chosen) : (unicode ?? guess!.encoding)
  const text = requireText(encoding === guess?.encoding ? guess.text : decodeAs(bytes, encoding))
  return { text, encoding, readings: guess?.readings ?? [], sure: !!chosen || (guess?.sure ?? true) }
}
