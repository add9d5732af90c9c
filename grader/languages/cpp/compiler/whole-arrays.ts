/**
 * People hand all rows of an array to an algorithm as one range, as in `fill(a[0], a[0] + n * m, x)`. That works on a
 * desktop, but the check of indexes sees an end that lies outside the first row. So such an end is rewritten to reach the
 * same address through a pointer. A range that starts in a later row keeps its check, and no line moves.
 */
import { definedNames, withoutCommentsAndLiterals } from '../scan'
import { type Edit, withEdits } from './edits'

const ALGORITHMS = 'fill|iota|copy|count|find|replace|reverse|sort|accumulate|min_element|max_element'
const RANGE = new RegExp(String.raw`\b(${ALGORITHMS})\s?\(([^(),;]{1,80}),([^,;]{1,200})`, 'g')
const LAMBDA = new RegExp(String.raw`\b(${ALGORITHMS})\s?=\s?\[`, 'g')
/** Without spaces, such as `a[0]`, `*a` and `&a[0][0]`. */
const FIRST_CELL = /^(?:\*+\w+|&?\w+(?:\[0\])+)$/

const ROW_PLUS_COUNT = /^([\s*]*\w+(?:\[0\])*\s*)\+/
const START_OF_LATER_ROW = /^(\s*&?\s*)(\w+)(\[[^[\]]+\](?:\[0\])+\s*(?:\)[^]*)?)$/
const CELL_OF_FIRST_ROW = /^(\s*&\s*)(\w+(?:\[0\])+)\[[^[\]]+\]/

const withoutSpaces = (text: string): string => text.replace(/\s/g, '')

/** The place in the range's end where each text is to be inserted. */
function insertions(start: string, end: string): [number, string][] {
  const sum = ROW_PLUS_COUNT.exec(end)
  if (sum) return withoutSpaces(sum[1]) === start ? [[sum[1].length, '+ 0 ']] : []
  const found = CELL_OF_FIRST_ROW.exec(end) ?? START_OF_LATER_ROW.exec(end)
  if (!found) return []
  const [, before, array] = found
  if (!start.startsWith(`${withoutSpaces(before)}${array}[0]`)) return []
  return [
    [before.length, '(&'],
    [before.length + array.length, '[0])'],
  ]
}

export function withWholeArrayRanges(source: string): string {
  const code = withoutCommentsAndLiterals(source)
  const lambdas = [...code.matchAll(LAMBDA)].map((found) => found[1])
  const ownNames = new Set([...definedNames(source), ...lambdas])
  const edits: Edit[] = []
  for (const range of code.matchAll(RANGE)) {
    const [whole, algorithm, start, end] = range
    if (ownNames.has(algorithm) || !FIRST_CELL.test(withoutSpaces(start))) continue
    const endIndex = range.index + whole.length - end.length
    for (const [offset, text] of insertions(withoutSpaces(start), end)) {
      edits.push({ at: endIndex + offset, text })
    }
  }
  return withEdits(source, edits)
}
