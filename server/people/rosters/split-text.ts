import { parse } from 'csv-parse/sync'
import { findHeader } from './headers'
import { MAX_LINES, tooLarge } from './limits'

export interface Sheet {
  /** Empty rows are kept, so that an index gives the number that a spreadsheet shows. */
  rows: string[][]
  /** The indexes of the rows whose quotation marks do not pair up. */
  broken: Set<number>
}

const SEPARATORS = [',', ';', '\t', '|']
const LINE_END = /\r\n|\n|\r/

function splitLine(line: string, delimiter: string): string[] | undefined {
  if (!line.includes('"')) return line.split(delimiter)
  for (const trim of [true, false]) {
    try {
      return parse(line, { delimiter, trim, relax_quotes: true })[0] ?? []
    } catch {
      // Trimming refuses `"Al" Smith`.
    }
  }
}

function chooseSeparator(lines: string[]): string {
  const declared = /^"?sep=(.)/i.exec(lines[0])?.[1]
  if (declared) return declared
  const start = lines.slice(0, 60).map((line) => line.slice(0, 20_000))
  const tried = SEPARATORS.map((separator) => {
    const rows = start.map((line) => splitLine(line, separator) ?? [])
    const split = rows.filter((cells) => cells.length > 1).length
    return { separator, known: findHeader(rows).known, split, cells: rows.flat().length }
  })
  return tried.sort((a, b) => b.known - a.known || b.split - a.split || b.cells - a.cells)[0].separator
}

/** Excel may write a million rows of bare separators after the last person. */
function withoutEmptyTail(text: string): string {
  let end = text.length
  while (end > 0 && ',;\t\r\n \u001a'.includes(text[end - 1])) end--
  return text.slice(0, end) + /^[,;\t]*/.exec(text.slice(end, end + 20_000))![0]
}

export function splitText(whole: string): Sheet {
  const text = withoutEmptyTail(whole)
  const lines = text.split(LINE_END, MAX_LINES + 1)
  if (lines.length > MAX_LINES) throw tooLarge()
  const delimiter = chooseSeparator(lines)
  if (text.includes('"')) {
    try {
      const options = { delimiter, trim: true, relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r'] }
      return { rows: parse(text, options), broken: new Set() }
    } catch {
      // Line by line, a stray quotation mark spoils its own row and swallows no other.
    }
  }
  const rows = lines.map((line) => splitLine(line, delimiter))
  return {
    rows: rows.map((cells, index) => cells ?? lines[index].replaceAll('"', '').split(delimiter)),
    broken: new Set(rows.flatMap((cells, index) => (cells ? [] : index))),
  }
}
