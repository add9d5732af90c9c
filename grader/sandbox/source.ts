import type { Fault } from './fault'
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

/** `column` is the parser's, which may be just past the character that stopped it. */
export function syntaxFault(source: string, reason: string, line?: number, column?: number): Fault {
  if (!line) return guestFault('compile-error', 'guest.syntax-somewhere', { reason })
  const lines = source.split('\n')
  line = Math.min(line, lines.length)
  const text = lines[line - 1]
  for (const suspect of column ? [column, column - 1] : []) {
    const character = text[suspect - 1] ?? ' '
    const plain = LOOKALIKES.find(([pattern]) => pattern.test(character))?.[1]
    if (!plain && !INVISIBLE.test(character)) continue
    const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
    const location = { line, column: suspect }
    return plain
      ? guestFault('compile-error', 'guest.lookalike-character', { ...location, character, code, plain }, { location })
      : guestFault('compile-error', 'guest.invisible-character', { ...location, code }, { location })
  }
  return guestFault(
    'compile-error',
    'guest.syntax',
    { line, reason },
    { location: column ? { line, column } : { line } },
  )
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
