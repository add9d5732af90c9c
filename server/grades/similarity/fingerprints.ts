import { WinnowFilter } from '@dodona/dolos-core'
import { tokenize, type Token } from './tokenize'

/** The shortest passage that counts, in tokens: about two lines. */
export const PASSAGE = 18
/** Of so many passages in a row, at least one is kept as a fingerprint. */
const WINDOW = 4
/** The shortest piece of the starter code that is recognised. */
const STARTER_RUN = 8

/** The text of the `length` tokens from each position on. */
export function runsOf(tokens: Token[], length: number): string[] {
  const texts = tokens.map(({ text }) => text)
  return texts.slice(length - 1).map((_, start) => texts.slice(start, start + length).join(' '))
}

/** Gives a function that reads a program, and leaves out what the starter code has too. */
export function readerFor(language: string, starter: string): (source: string) => Token[] {
  const given = new Set(runsOf(tokenize(starter, language), STARTER_RUN))
  return (source) => {
    const tokens = tokenize(source, language)
    const isGiven = new Uint8Array(tokens.length)
    for (const [start, run] of runsOf(tokens, STARTER_RUN).entries()) {
      if (given.has(run)) isGiven.fill(1, start, start + STARTER_RUN)
    }
    return tokens.filter((_, index) => !isGiven[index])
  }
}

/** Hashes of some of its passages, chosen by winnowing: two programs choose the same ones in code that they share. */
export function fingerprintsOf(tokens: Token[]): { hash: number; start: number }[] {
  return new WinnowFilter(PASSAGE, WINDOW).fingerprints(tokens.map(({ text }) => text))
}

export function hashesOf(tokens: Token[]): number[] {
  return [...new Set(fingerprintsOf(tokens).map(({ hash }) => hash))]
}
