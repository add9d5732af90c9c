import { strToU8, zipSync } from 'fflate'

/** Text in a single-byte code page. */
export function encode(text: string, encoding: string) {
  const all = Uint8Array.from({ length: 256 }, (_, byte) => byte)
  const letters = [...new TextDecoder(encoding).decode(all, { stream: true })]
  return Uint8Array.from([...text], (letter) => (letters.includes(letter) ? letters.indexOf(letter) : 63))
}

/** A workbook of sheets by name. A number is stored as one, in the format `000000`. */
export function workbook(sheets: Record<string, (string | number)[][]>, extraRows = '') {
  const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
  const names = Object.keys(sheets)
  const cell = (value: string | number, at: string) =>
    typeof value === 'number'
      ? `<c r="${at}" s="1"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`
  const row = (cells: (string | number)[], r: number) =>
    `<row r="${r + 1}">${cells.map((value, c) => cell(value, `${'ABCDEFGH'[c]}${r + 1}`)).join('')}</row>`
  const tabs = names.map((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="r${n}"/>`)
  const links = names.map(
    (_, n) => `<Relationship Id="r${n}" Type="${relation}/worksheet" Target="worksheets/sheet${n}.xml"/>`,
  )
  const files: Record<string, string> = {
    'xl/workbook.xml': `<workbook xmlns:r="${relation}"><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}<Relationship Id="s" Type="${relation}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
  }
  for (const [n, name] of names.entries()) {
    files[`xl/worksheets/sheet${n}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(row).join('')}${extraRows}</sheetData></worksheet>`
  }
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])))
}
