// One cell of a column of marks. Whatever could be read in two ways is a question or a fault, never a guess.
import { fold, phrases } from '../../people/rosters/headers'
import { cleanCell } from '../../people/rosters/read-person'

export interface NumberAnswers {
  /** What the separator in `1,000` or `1.000` is. */
  separator?: 'decimal' | 'thousands'
  /** What becomes of marks that are out of another maximum than the rubric's. */
  maximum?: 'scale' | 'keep'
  /** Rounds to two decimals. */
  round?: boolean
  absentIsZero?: boolean
}

export type MarkFault = 'not-a-number' | 'date' | 'formula' | 'negative' | 'above-maximum' | 'too-many-decimals'

export type Reading =
  | { kind: 'points'; points: number }
  | { kind: 'empty' | 'absent' | 'excused' | 'which-separator' | 'which-maximum' }
  | { kind: 'fault'; code: MarkFault }

export interface MarkColumn {
  /** The rubric's maximum, and the one that the file states. */
  points: number
  outOf: number | null
  /** The decimal separator that the file's other numbers show, if they show just one. */
  decimal: string | null
}

const ABSENT = phrases(`absent, abs, ab, absence, no show, dns, missing, nb, nieobecny, nieobecna, nieob, nieobecność,
  nepřítomen, nepřítomna, chybí, ausente, np, no presentado, no presentada, отсъства, неявил се, неявила се`)
const EXCUSED =
  phrases(`ex, exc, excused, exempt, zw, zwolniony, zwolniona, usprawiedliwiony, usprawiedliwiona, omluven,
  omluvena, prominuto, exento, exenta, освободен, освободена`)
const NO_MARK = phrases('na, not yet graded, not graded, ungraded, needs grading')

const UNIT = / ?(pts?|points?|marks?|p|pkt|b|bodů|body|puntos?|т|точки)\.?$/i
const THREE_DIGITS = /^[1-9]\d{0,2}([.,])\d{3}$/
const GROUPED = /^[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/
const PLAIN = /^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i
/** As a spreadsheet writes what it took for a date or a time: 7/10, 7.5 and 7-8 all become one. */
const DATE =
  /^(\d+[-./]\d+[-./]|\d+:\d|0\d\.\d\d$|\d{1,2}[-./ ]\p{L}{3,4}\.?([-./ ]\d+)?$|\p{L}{3,4}[-./]\d+$|\d+\.[IVX]+$)/u
const isDateSerial = (value: number): boolean => Number.isInteger(value) && value > 36_000 && value < 60_000

/** Without what a spreadsheet or a typist puts around a number. */
function bare(cell: string): string {
  return cleanCell(cell.slice(0, 80))
    .replace(/^="(.*)"$|^'(.*)$/, '$1$2')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^[−–]/, '-')
    .replace(/^\+/, '')
    .replace(/ ?[¼½¾]/, (part) => ({ '¼': '.25', '½': '.5', '¾': '.75' })[part.trim()]!)
    .replace(UNIT, (unit, _, at: number, text: string) => (/\d$/.test(text.slice(0, at)) ? '' : unit))
}

/** NaN for what is no number, and null for `1,000` while nothing tells what it means. */
export function readNumber(
  text: string,
  decimal: string | null = null,
  answer?: NumberAnswers['separator'],
): number | null {
  const separator = THREE_DIGITS.exec(text)?.[1]
  if (separator) {
    if (!answer && !decimal) return null
    const isDecimal = answer ? answer === 'decimal' : separator === decimal
    return Number(text.replace(separator, isDecimal ? '.' : ''))
  }
  const grouping = GROUPED.exec(text)?.[1]
  const digits = grouping ? text.replaceAll(grouping, '') : text
  return PLAIN.test(digits) ? Number(digits.replace(',', '.')) : NaN
}

/** The decimal separator of these cells, if they show one and not the other. */
export function decimalSeparator(cells: string[]): string | null {
  const telling = cells.map(bare).filter((text) => !THREE_DIGITS.test(text))
  const used = new Set(telling.flatMap((text) => /^\d*([.,])\d+$/.exec(text)?.[1] ?? []))
  return used.size === 1 ? [...used][0] : null
}

/** Whether the cell holds something like a mark, for finding the columns that do. */
export function looksLikeMark(cell: string): boolean {
  return /^-?[.,]?\d[\d., ]*(%|\/ ?[\d.,]+)?$/.test(bare(cell))
}

/** Takes off what binary arithmetic adds: 7.300000000000001 is 7.3. */
const tidy = (value: number): number => Number(value.toPrecision(12))

function checked(value: number, maximum: number, round = false): Reading {
  const hundredths = tidy(value * 100)
  if (hundredths > tidy(maximum * 100)) return { kind: 'fault', code: isDateSerial(value) ? 'date' : 'above-maximum' }
  if (!Number.isInteger(hundredths) && !round) return { kind: 'fault', code: 'too-many-decimals' }
  return { kind: 'points', points: Math.round(hundredths) / 100 }
}

export function readMark(cell: string, column: MarkColumn, answers: NumberAnswers): Reading {
  const text = bare(cell)
  // `#N/A` is an empty cell in a roster. Here it is a lookup that failed.
  if (/^[=#]/.test(text || cell.trim())) return { kind: 'fault', code: 'formula' }
  const word = fold(text)
  if (text === '' || NO_MARK.has(word)) return { kind: 'empty' }
  if (EXCUSED.has(word)) return { kind: 'excused' }
  if (ABSENT.has(word)) return answers.absentIsZero ? { kind: 'points', points: 0 } : { kind: 'absent' }
  if (DATE.test(text)) return { kind: 'fault', code: 'date' }

  const [, minus, digits, percent, denominator] = /^(-?)(.*?)(?: ?(%)| ?(?:\/|out of|of|z|de|от) ?([\d.,]+))?$/s.exec(
    text,
  )!
  const value = readNumber(digits, column.decimal, answers.separator)
  const stated = denominator
    ? readNumber(denominator, column.decimal, answers.separator)
    : (column.outOf ?? column.points)
  if (value === null || stated === null) return { kind: 'which-separator' }
  if (Number.isNaN(value) || Number.isNaN(stated)) return { kind: 'fault', code: 'not-a-number' }
  if (minus && value > 0) return { kind: 'fault', code: 'negative' }
  if (percent) return checked((value * column.points) / 100, column.points, answers.round)
  if (stated === column.points || answers.maximum === 'keep') return checked(value, column.points, answers.round)
  if (stated === 0) return { kind: 'fault', code: 'not-a-number' }
  if (!answers.maximum) return { kind: 'which-maximum' }
  return checked((value * column.points) / stated, column.points, answers.round)
}
