import { EMPTY_WORD, Memory, range, type Rng, type TableView } from 'pigeonhole/kit'
import type { T } from './contract'

export const WORDS = 1024
export const WORD_RANGE = 2 ** 32

export const bytesOf = (x: number): number[] => range(4).map((i) => (x >>> (8 * i)) & 255)
export const addressesOf = (x: number): number[] => bytesOf(x).map((byte, i) => 256 * i + byte)
const xorAt = (words: number[], addresses: number[]): number =>
  addresses.reduce((total, address) => total ^ words[address], 0) >>> 0

export function tabulate(words: number[], x: number): number {
  return xorAt(words, addressesOf(x))
}

/** The submission's words, once they are all there and in range. */
export function filledWords(t: T, rng: Rng): number[] {
  const mem = new Memory(WORDS)
  t.code.fill({ mem, rng })
  if (mem.words.length < WORDS) t.fail('tooFewWords', { size: mem.words.length })
  return mem.words.map((word, address) => {
    if (word === EMPTY_WORD) t.fail('unfilled', { address })
    if (word >= WORD_RANGE) t.fail('wordTooLarge', { word, address })
    return Number(word)
  })
}

export function memoryOf(words: number[]): Memory {
  const mem = new Memory(WORDS)
  mem.words.push(...words.map(BigInt))
  return mem
}

/** The submission's hash of x, which is the right one. */
export function checkedHash(t: T, mem: Memory, words: number[], x: number): number {
  const [seen, expected] = [t.code.hash({ mem: mem.readOnly(4), x }), tabulate(words, x)]
  if (seen === expected) return seen
  const addresses = addressesOf(x)
  const total = addresses.reduce((sum, address) => sum + words[address], 0)
  const mistakes = [
    ['signed', expected | 0],
    ['added', total],
    ['added', total % WORD_RANGE],
    ['oneTable', xorAt(words, bytesOf(x))],
  ] as const
  const lookup = (): TableView => ({
    kind: 'table',
    title: t.say('lookup', { x }),
    columns: [t.say('table'), t.say('byte'), t.say('address'), t.say('word')],
    rows: addresses.map((address, i) => ({ cells: [i, address % 256, address, words[address]].map(String) })),
  })
  const key = mistakes.find(([, value]) => value === seen)?.[0] ?? 'wrongHash'
  return t.fail(key, { seen, expected }, { seen, expected, views: () => [lookup()] })
}
