import type { ColumnField } from './headers'

const TEXTS = {
  'stray-quote': 'A quotation mark is not closed.',
  'too-many-cells': 'The row has more cells than the header. A separator inside a value needs quotation marks.',
  'no-name': 'The name is missing.',
  'no-identifier': '"{value}" has no e-mail address, login or student id.',
  'bad-email': '"{value}" is not an e-mail address.',
  'rounded-id': 'A spreadsheet has rounded the id to "{value}". Format the column as text and export it again.',
  'damaged-text': '"{value}" has lost letters. Export the roster again as UTF-8.',
  'control-character': '"{value}" has a line break or another control character.',
  'too-long': '"{value}…" is too long.',
  'not-a-student': 'The role is "{value}", and a roster adds only students.',
  'not-enrolled': 'The student is marked "{value}", and so is not in the course.',
  repeated: '"{value}" is already in row {other}.',
}

export interface RowProblem {
  /** From 1, as a spreadsheet numbers it. */
  row: number
  code: keyof typeof TEXTS
  value: string
  /** The earlier row, for `repeated`. */
  other?: number
}

export type Fault = Omit<RowProblem, 'row'>
export type Values = Partial<Record<ColumnField, string>>

export function problemText({ code, value, other }: RowProblem): string {
  return TEXTS[code].replace(/\{(value|other)\}/g, (_, name) => (name === 'value' ? value : `${other}`))
}
