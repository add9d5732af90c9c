// The ways to write a number in digits: with a point or a comma, with groups of thousands, and with a period.
import { fractionText, fromDecimal, product, reduce, sum } from './rational'

const SPACED_THOUSANDS = /^[1-9]\d{0,2}(?:(?:[ ~'’]|\\[, ])\d{3})+(?![\d^])/
const COMMA_THOUSANDS = /^[1-9]\d{0,2}(?:(?:(?:,|\{,\})\d{3}){2,}|(?:,|\{,\})\d{3}(?=\.\d))(?!\d)/
const POINT_THOUSANDS = /^[1-9]\d{0,2}(?:(?:\.\d{3}){2,}|\.\d{3}(?=,\d))(?!\d)/
const PERIODIC = /^(\d+)([.,]|\{,\})(\d*)(?:\((\d+)\)|\\(?:overline|bar)\{(\d+)\})/

export interface Decimal {
  typed: string
  /** As an `Expression` holds it. */
  text: string
  /** What `1,125` is if its comma parts thousands. */
  asThousands?: string
}

/** Reads from the start of the text. Among a function's arguments, a bare comma ends the number. */
export function readDecimal(rest: string, isInList: boolean): Decimal {
  const groupings = isInList ? [SPACED_THOUSANDS] : [SPACED_THOUSANDS, COMMA_THOUSANDS, POINT_THOUSANDS]
  const [before] = groupings.map((grouping) => grouping.exec(rest)).find(Boolean) ?? /^\d*/.exec(rest)!
  const fraction = isInList ? /^(\.|\{,\})(\d+)/ : /^([.,]|\{,\})(\d+)/
  const [afterText = '', mark, after] = fraction.exec(rest.slice(before.length)) ?? []
  const [exponent = ''] = /^[eE][-−+]?\d+/.exec(rest.slice(before.length + afterText.length)) ?? []
  const digits = before.replace(/\D/g, '') || '0'
  const decimal = after ? `${digits}.${after}` : digits
  const mayBeThousands = mark !== '.' && after?.length === 3 && /^[1-9]\d{0,2}$/.test(before) && !exponent
  return {
    typed: before + afterText + exponent,
    text: decimal + exponent.toLowerCase().replace('−', '-').replace('+', ''),
    asThousands: mayBeThousands ? digits + after : undefined,
  }
}

export interface Periodic {
  typed: string
  /** As `1/6`. */
  fraction: string
  /** What `0.1(6)` is if its brackets hold a factor. */
  asProduct?: string
}

/** Reads `0,(3)` or `0.1\overline{6}` from the start of the text. */
export function readPeriodic(rest: string, isInList: boolean): Periodic | undefined {
  const [typed, before, mark, after, bracketed, overlined] = PERIODIC.exec(rest) ?? []
  if (!typed || (isInList && mark === ',')) return undefined
  const period = bracketed ?? overlined
  const repeated = { top: BigInt(period), bottom: 10n ** BigInt(period.length) - 1n }
  const value = sum(fromDecimal(`${before}.${after}`), product(repeated, fromDecimal(`1e${-after.length}`)))
  const asProduct = bracketed && after ? `${before}.${after}*${bracketed}` : undefined
  return { typed, fraction: fractionText(reduce(value)), asProduct }
}
