/** Rewrites what GCC lets pass and Clang has no flag for. No line moves. */
import type { Dialect } from './flags'
import { withCallableMain, withTypedMain } from './main-function'
import { withWholeArrayRanges } from './whole-arrays'

/** Bundling tools leave these, and they would rename the student's lines. */
const LINE_DIRECTIVE = /^[ \t]*#[ \t]*line\b.*/gm

export function mended(source: string, dialect: Dialect): string {
  const text = withCallableMain(withTypedMain(source.replace(LINE_DIRECTIVE, ''), dialect))
  return dialect === 'cpp' ? withWholeArrayRanges(text) : text
}

const INITIALIZED_ARRAY = /\b(\w+)((?:\s?\[[^[\]]{1,80}\]){1,4})\s?=?\s?\{\s?(?:(-?\w{1,40})|\{(-?\w{1,40})\})?\s?\}/g
const STARTS_WITH_NUMBER_TYPE = /^\s*(?:unsigned|signed|int|long|ll|bool|char|double|float|u?int\d+_t)\b/

/**
 * For lines on which Clang has refused the likes of `int seen[n] = {0}`. A second declarator clears the array, and sets
 * its first cell.
 */
export function withClearedArrays(source: string, lines: number[]): string {
  const mend = (text: string): string => {
    const holdsNumbers = STARTS_WITH_NUMBER_TYPE.test(text)
    return text.replace(INITIALIZED_ARRAY, (whole, name: string, sizes: string, bare?: string, braced?: string) => {
      const value = bare ?? braced ?? ''
      const isZero = /^(?:0|0LL|false)$/.test(value)
      const hasFixedSize = /^[\s\d[\]]+$/.test(sizes)
      if (hasFixedSize || !(isZero || holdsNumbers)) return whole
      const firstCell = name + sizes.replace(/\[[^\]]*\]/g, '[0]')
      const setFirst = value && !isZero ? `${firstCell} = ${value}, ` : ''
      return `${name}${sizes}, *__cleared_${name} = (__builtin_memset(${name}, 0, sizeof ${name}), ${setFirst}nullptr)`
    })
  }
  return source
    .split('\n')
    .map((text, index) => (lines.includes(index + 1) ? mend(text) : text))
    .join('\n')
}
