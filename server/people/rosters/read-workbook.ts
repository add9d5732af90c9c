import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from 'fflate'
import readXlsxFile from 'read-excel-file/universal'
import { AppError } from '../../base/errors'
import { MAX_BYTES, MAX_LINES, tooLarge, unreadable } from './limits'

const MAX_UNPACKED_BYTES = 10 * MAX_BYTES
const MAX_CELLS = 10_000_000

function unpack(bytes: Uint8Array): Unzipped {
  let total = 0
  return unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false
      if ((total += originalSize) > MAX_UNPACKED_BYTES) throw tooLarge()
      return true
    },
  })
}

/** The reader fills the whole rectangle, so one cell in a far corner would take all memory. Returns its size. */
function countCells(sheet: string): number {
  let [height, width] = [0, 0]
  for (const [, letters, row] of sheet.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0)
    ;[height, width] = [Math.max(height, Number(row)), Math.max(width, column)]
  }
  if (height > MAX_LINES) throw tooLarge()
  return height * width
}

const attribute = (tag: string, name: string): string | undefined => new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1]

/** The formats that a workbook need not spell out, as far as they change what a number means. */
const BUILT_IN_FORMATS: Record<string, string> = { 9: '0%', 10: '0.00%', 12: '# ?/?', 13: '# ??/??' }

/** The number format of each cell style. */
function cellFormats(styles: string): string[] {
  const formats = new Map(
    (styles.match(/<numFmt\s[^<>]*>/g) ?? []).map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]),
  )
  const cellStyles =
    styles
      .split('<cellXfs')[1]
      ?.split('</cellXfs')[0]
      .match(/<xf\s[^<>]*>/g) ?? []
  const ids = cellStyles.map((tag) => attribute(tag, 'numFmtId') ?? '')
  return ids.map((id) => formats.get(id) ?? BUILT_IN_FORMATS[id] ?? '')
}

/** The width of a format such as `000000`, which shows the id 4217 as 004217. */
const paddedWidth = (format: string): number => /^0{2,40}$/.exec(format)?.[0].length ?? 0

/** Null for a cell whose stored value says what it shows. */
function shownText(tag: string, content: string, formats: string[]): string | null {
  const type = attribute(tag, 't') ?? 'n'
  const value = /<v>([^<]+)</.exec(content)?.[1]
  if (type === 'e') return value ?? '#ERROR'
  if (type !== 'n') return null
  if (!value) return /<f[\s>/]/.test(content) ? '=…' : null
  // A quoted or escaped sign is only a label.
  const format = (formats[Number(attribute(tag, 's') ?? 0)] ?? '').slice(0, 255).replace(/&quot;.*?&quot;|\\./g, '')
  if (format.includes('%')) return `${Number((Number(value) * 100).toPrecision(12))}%`
  // 7/10 typed into such a cell is stored as 0.7, and nothing tells what it was out of.
  return format.includes('?/') && Number(value) > 0 && Number(value) <= 1 ? `${value} (?/?)` : null
}

function withShownText(xml: string, formats: string[]): string {
  return xml.replace(
    /(<c\s[^<>]*>)((?:<[fv](?:\s[^<>]*)?\/?>[^<>]*(?:<\/[fv]>)?){1,2})<\/c>/g,
    (cell, tag: string, content: string) => {
      const text = shownText(tag, content, formats)
      return text === null ? cell : `${tag.replace(/\s[st]="[^"]*"/g, '').slice(0, -1)} t="str"><v>${text}</v></c>`
    },
  )
}

function prepareSheet(xml: string, widths: number[]): string {
  const padded = xml.replace(/(<c\s[^<>]*><v>)(\d+)(?=<)/g, (_, tag: string, digits: string) => {
    const isNumber = (attribute(tag, 't') ?? 'n') === 'n'
    return tag + digits.padStart(isNumber ? (widths[Number(attribute(tag, 's'))] ?? 0) : 0, '0')
  })
  // Formatting alone can reach down to the last row.
  return padded.replace(/<c\s[^<>]*\/>/g, '').replace(/<row\s[^<>]*(\/>|><\/row>)/g, '')
}

function cellText(value: unknown): string {
  return value instanceof Date ? value.toISOString().slice(0, 10) : String(value ?? '')
}

export async function readWorkbook(bytes: Uint8Array, asShown = false): Promise<{ name: string; rows: string[][] }[]> {
  try {
    const files = unpack(bytes)
    const formats = cellFormats(strFromU8(files['xl/styles.xml'] ?? new Uint8Array()))
    let cells = 0
    for (const name of Object.keys(files)) {
      const xml = strFromU8(files[name])
      if (!xml.includes('sheetData')) continue
      const sheet = prepareSheet(asShown ? withShownText(xml, formats) : xml, formats.map(paddedWidth))
      if ((cells += countCells(sheet)) > MAX_CELLS) throw tooLarge()
      files[name] = strToU8(sheet)
    }
    // Numbers stay the digits that the file has: a long id does not fit a float.
    const sheets = await readXlsxFile(zipSync(files, { level: 0 }).slice().buffer, { parseNumber: (digits) => digits })
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(cellText)) }))
  } catch (error) {
    throw error instanceof AppError ? error : unreadable('This archive is not an .xlsx workbook, or it is damaged.')
  }
}
