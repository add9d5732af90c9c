import type { Cell, Tone } from '../picture'
import { EMPTY_WORD } from './capabilities/mem'
import { cell } from './views'

/** A word of memory as a table cell. Nobody reads nineteen digits; the ends tell two such numbers apart. */
export function wordCell(word: bigint, tone?: Tone | false): Cell {
  return cell(word === EMPTY_WORD ? null : `${word}`.replace(/^(\d{3})\d{3,}(\d{4})$/, '$1…$2'), tone)
}
