import { stringify } from 'csv-stringify/sync'

/** A spreadsheet would run such text as a formula, also after spaces and in the full-width spelling. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/

/** Quotes semicolons and tabs too, which spreadsheets of some locales take for the separator. */
export function toCsv(rows: (string | number | null)[][]): string {
  return stringify(rows, {
    record_delimiter: 'windows',
    quoted_match: /[;\t\r\n]/,
    cast: { string: (text) => (FORMULA.test(text) ? `'${text}` : text) },
  })
}
