import type { Fault } from '../fault'
import { guestFault } from './messages'

/** Drops a byte-order mark, ends every line with LF, and mends half surrogate pairs. No line or column moves. */
export function normalizeSource(source: string): string {
  return source
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .toWellFormed()
}

/** Characters that word processors and web pages put in place of plain ones, with what was meant. */
const LOOKALIKES: [RegExp, string][] = [
  [/[\u2018-\u201B\u2032\u00B4]/, "'"],
  [/[\u201C-\u201F\u2033\u00AB\u00BB]/, '"'],
  [/[\u2010-\u2015\u2212]/, '-'],
  [/\u00D7/, '*'],
  [/\u2264/, '<='],
  [/\u2265/, '>='],
]
const INVISIBLE = /[^\S \t]|(?!\t)[\p{Cc}\p{Cf}\uFFFD]/u

const MAX_SEARCHED = 1000
const STRING = /(["'`])(?:\\.|(?!\1)[^\\])*\1/g

const plainFor = (character: string): string | undefined => LOOKALIKES.find(([pattern]) => pattern.test(character))?.[1]

/** The index of a pasted character that explains a syntax error at `column`, or anywhere in the line. */
function findPasted(text: string, column: number | undefined): number {
  if (column && INVISIBLE.test(text[column - 1] ?? '')) return column - 1
  const code = text.slice(0, MAX_SEARCHED).replace(STRING, (found) => ' '.repeat(found.length))
  const suspects = column ? code.slice(0, column) : code.split('//')[0]
  // Unusual spaces are legal in some languages, so they are blamed only where the parser points at them.
  return suspects.split('').findIndex((c) => plainFor(c) || (INVISIBLE.test(c) && !/\s/.test(c)))
}

export function syntaxFault(source: string, reason: string, line?: number, column?: number): Fault {
  if (!line) return guestFault('compile-error', 'guest.syntax-somewhere', { reason })
  const lines = source.split('\n')
  line = Math.min(line, lines.length)
  const pasted = findPasted(lines[line - 1], column)
  if (pasted < 0) {
    return guestFault(
      'compile-error',
      'guest.syntax',
      { line, reason },
      { location: column ? { line, column } : { line } },
    )
  }
  const character = lines[line - 1][pasted]
  const plain = plainFor(character)
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  const location = { line, column: pasted + 1 }
  return plain
    ? guestFault('compile-error', 'guest.lookalike-character', { ...location, character, code, plain }, { location })
    : guestFault('compile-error', 'guest.invisible-character', { ...location, code }, { location })
}

/** True when one letter's insertion, removal or change, or a swap of two neighbours, turns one into the other. */
function oneSlipApart(a: string, b: string): boolean {
  let same = 0
  while (same < a.length && a[same] === b[same]) same++
  const [x, y] = [a.slice(same), b.slice(same)]
  const swapped = x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2)
  return swapped || x.slice(1) === y || x === y.slice(1) || x.slice(1) === y.slice(1)
}

/** The name that the student most likely wrote for `wanted`. */
export function misspelling(wanted: string, defined: string[]): string | undefined {
  const bare = (name: string) => name.toLowerCase().replaceAll('_', '')
  const others = defined.filter((name) => name !== wanted)
  return (
    others.find((name) => bare(name) === bare(wanted)) ?? others.find((name) => oneSlipApart(bare(name), bare(wanted)))
  )
}
