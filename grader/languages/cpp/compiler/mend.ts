/** Rewrites what GCC lets pass and Clang has no flag for. No line moves. */
import { withoutCommentsAndLiterals } from '../scan'
import type { Dialect } from './flags'
import { withWholeArrayRanges } from './whole-arrays'

/** Bundling tools leave these, and they would rename the student's lines. */
const LINE_DIRECTIVE = /^[ \t]*#[ \t]*line\b.*/gm
const VOID_MAIN = /^[ \t]*void(?=[ \t]+main\b)/m
const MAIN_AT_LINE_START = /^([ \t]*)main[ \t]*\(/m

function withTypedMain(text: string, dialect: Dialect): string {
  const code = withoutCommentsAndLiterals(text)
  const found = (dialect === 'c' ? VOID_MAIN : MAIN_AT_LINE_START).exec(code)
  if (!found) return text
  if (dialect === 'c') return `${text.slice(0, found.index)}int ${text.slice(found.index + found[0].length)}`
  const at = found.index + found[1].length
  const before = code.slice(0, at).trimEnd()
  const lineBefore = before.slice(before.lastIndexOf('\n') + 1).trim()
  const followsType = /\w$/.test(lineBefore) && !lineBefore.startsWith('#')
  // The `main();` of a recursive call is no definition.
  const isCall = /^main\s*\(\s*\)\s*;/.test(code.slice(at))
  return followsType || isCall ? text : `${text.slice(0, at)}signed ${text.slice(at)}`
}

export function mended(source: string, dialect: Dialect): string {
  const text = withTypedMain(source.replace(LINE_DIRECTIVE, ''), dialect)
  return dialect === 'cpp' ? withWholeArrayRanges(text) : text
}

const ZEROED_ARRAY = /\b(\w+)((?:\s?\[[^[\]]{1,80}\]){1,4})\s?=?\s?\{\s?(0|0LL|false|\{0\})?\s?\}/g
const STARTS_WITH_NUMBER_TYPE = /^\s*(?:unsigned|signed|int|long|ll|bool|char|double|float|u?int\d+_t)\b/

/** For lines on which Clang has refused the likes of `int seen[n] = {0}`. A second declarator clears the array. */
export function withZeroedArrays(source: string, lines: number[]): string {
  const mend = (text: string): string =>
    text.replace(ZEROED_ARRAY, (whole, name: string, sizes: string, zero?: string) => {
      if (!zero && !STARTS_WITH_NUMBER_TYPE.test(text)) return whole
      return `${name}${sizes}, *__cleared_${name} = (__builtin_memset(${name}, 0, sizeof ${name}), nullptr)`
    })
  return source
    .split('\n')
    .map((text, index) => (lines.includes(index + 1) ? mend(text) : text))
    .join('\n')
}
