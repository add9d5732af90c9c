import type { Layout } from './choose-columns'
import { fold, meaningOf, phrases } from './headers'
import { identifiers } from './person'
import type { Details } from './plan-roster'
import type { Fault, RowProblem, Values } from './problems'
import { cleanCell, readPerson } from './read-person'
import type { Sheet } from './split-text'
import { chooseSections } from './choose-sections'
import { isGone, saysGone } from './read-status'
import { sectionKey } from '../courses/section-key'

export interface Rows {
  people: (Details & { row: number })[]
  problems: RowProblem[]
  /** Every cell of the rows with a problem, in lower case. Whoever they name is on the list, though unread. */
  unread: Set<string>
  /** The cells that name several sections, each with the one that was taken. */
  severalSections: { listed: string; chosen: string }[]
}

const SUMMARIES = phrases(`points possible, możliwe punkty, punkty do zdobycia, možné body, puntos posibles,
  възможни точки, total, totals, average, overall average, razem, suma, średnia, celkem, průměr, promedio, общо`)
const TEST_STUDENTS = phrases(`test student, student testowy, testowy student, uczestnik testowy, testovací student,
  estudiante de prueba, de prueba estudiante, тестов студент`)

/** The rows that Canvas and Blackboard add, and a spreadsheet's totals. */
export function isNobody({ name, email, login, studentId }: Details): boolean {
  if (login?.endsWith('_previewuser')) return true
  if (email) return false
  // A total may count the ids. Somebody called Suma has a real one.
  if (SUMMARIES.has(fold(name))) return !/\p{L}/u.test(login ?? '') && (studentId ?? '').length < 4
  return !studentId && (TEST_STUDENTS.has(fold(name)) || /^[0-9a-f]{40}$/.test(login ?? ''))
}

export function readRows({ rows, broken }: Sheet, { headerIndex, columns }: Layout): Rows {
  const result: Rows = { people: [], problems: [], unread: new Set(), severalSections: [] }
  const used = columns.flatMap(({ field }, at) => (field ? [{ field, at }] : []))
  const header = rows[headerIndex]?.some((cell) => meaningOf(cell)) ? rows[headerIndex] : undefined
  const body = rows.slice(headerIndex + 1)
  const mostAreWider = body.filter((cells) => cells.length > (header?.length ?? 0)).length > body.length / 2
  const seen = new Map<string, number>()

  /** An unquoted comma moves every later value. A valid address in its place shows that nothing before it moved. */
  function isShifted(cells: string[], { email }: Details): boolean {
    if (!header || cells.length <= header.length) return false
    return cells.slice(header.length).some((cell) => cell.trim()) || (!mostAreWider && !email)
  }

  function repetition(person: Details, row: number): Fault | undefined {
    const keys = identifiers.flatMap((id) => (person[id] ? [[`${id} ${person[id].toLowerCase()}`, person[id]]] : []))
    const [key, value] = keys.find(([key]) => seen.has(key)) ?? []
    if (key) return { code: 'repeated', value, other: seen.get(key) }
    for (const [key] of keys) seen.set(key, row)
  }

  function departure(cells: string[]): Fault | undefined {
    for (const { field, at } of used) {
      const cell = cleanCell(cells[at]).slice(0, 80)
      if (field === 'role' && saysGone(cell)) return { code: 'not-enrolled', value: cell }
      if (field !== 'status' || !isGone(columns[at].header, cell)) continue
      return { code: 'not-enrolled', value: saysGone(cell) ? cell : `${columns[at].header}: ${cell}` }
    }
  }

  for (const [offset, cells] of body.entries()) {
    const row = headerIndex + offset + 2
    const values: Values = Object.fromEntries(used.map(({ field, at }) => [field, cleanCell(cells[at], field)]))
    const repeatsHeader = header && used.every(({ at }) => cells[at]?.trim() === header[at]?.trim())
    // Under its header, Canvas has rows that describe the assignments' columns alone.
    const blank =
      result.people.length > 0 ? !cells.some((cell) => cleanCell(cell)) : !Object.values(values).some(Boolean)
    if (blank || repeatsHeader) continue
    const { person, fault: own } = readPerson(values)
    if (isNobody(person)) continue
    const malformed = broken.has(row - 1) ? 'stray-quote' : isShifted(cells, person) && 'too-many-cells'
    const departed = !malformed && departure(cells)
    if (departed) {
      result.problems.push({ row, ...departed })
      continue
    }
    const fault: Fault | undefined = malformed ? { code: malformed, value: '' } : (own ?? repetition(person, row))
    if (fault) {
      result.problems.push({ row, ...fault })
      const texts = [...cells.flatMap((cell) => cell.split(/[,;\t\r\n]/)), ...Object.values(person)]
      for (const text of texts) if (text) result.unread.add(cleanCell(text).toLowerCase())
      continue
    }
    result.people.push({ ...person, row })
  }
  const sections = chooseSections(result.people.flatMap(({ section }) => section ?? []))
  for (const person of result.people) person.section &&= sections.get(person.section)!
  for (const [listed, chosen] of sections) {
    if (sectionKey(listed) !== sectionKey(chosen)) result.severalSections.push({ listed, chosen })
  }
  return result
}
