import { fold, type ColumnField } from './headers'
import type { Details } from './plan-roster'
import type { Fault, Values } from './problems'
import { nameOf } from './read-name'

const PLACEHOLDER = /^([-–—]+|#?n\/a|\(none\)|\(null\)|\\N)$/i
const ADDRESS = /^[^\s@,;:<>()"]+@[^\s@,;:<>()".]+(\.[^\s@,;:<>()".]+)*$/
/** A letter that a code page lacked, or UTF-8 that was once read as a code page. */
const DAMAGED = /[?\ufffd\u0080-\u009f]|[ÃÄÅÐÑĂĹ][¡-³µ-¿›™…‚„‡‰‹]|â€/
const STAFF =
  /^(ta|taenrollment)$|teach|instructor|assistant|tutor|grader|observer|designer|manager|prowadzacy|nauczyciel|asystent|ucitel|vyucujici|profesor|docente|преподавател|учител|асистент/

/** Null is a real name, so in a name's column it is no empty cell. */
function isNull(text: string, field?: ColumnField): boolean {
  if (field === 'givenName' || field === 'familyName') return false
  return /name$/i.test(field ?? '') ? text === 'NULL' || text === 'null' : text.toLowerCase() === 'null'
}

export function cleanCell(cell = '', field?: ColumnField): string {
  const text = cell
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\0]/g, '')
    .replace(/[^\S\r\n]+/g, ' ')
    .trim()
  return PLACEHOLDER.test(text) || isNull(text, field) ? '' : text
}

/** Undoes what keeps a spreadsheet from taking an id for a number, and what it adds when it does. */
function idOf(text = ''): string | null {
  return text.replace(/^="(.*)"$|^'(.*)$|^(\d+)[.,]0$/, '$1$2$3') || null
}

function faultOf(values: Values, person: Details): Fault | undefined {
  const { name, email, login, studentId } = person
  const texts = Object.values(person).filter((text) => text !== null)
  const checks: [Fault['code'], string | null | undefined | false][] = [
    ['too-long', texts.find((text) => text.length > 200)?.slice(0, 40)],
    ['control-character', texts.find((text) => /[^\P{Cc}\u0080-\u009f]/u.test(text))],
    ['damaged-text', texts.find((text) => DAMAGED.test(text))],
    ['bad-email', email && (!ADDRESS.test(email) || /\p{C}/u.test(email)) && values.email],
    ['rounded-id', [studentId, login].find((id) => id && /^\d([.,]\d+e\+?|e\+)\d+$/i.test(id))],
    ['not-a-student', STAFF.test(fold(values.role ?? '')) && values.role?.slice(0, 200)],
    ['no-identifier', !email && !login && !studentId && name],
  ]
  const [code, value] = checks.find(([, found]) => found) ?? []
  if (code) return { code, value: value as string }
  return name ? undefined : { code: 'no-name', value: '' }
}

/** `values` has a key for each column that the file has. A file without names gives people their address or login. */
export function readPerson(values: Values): { person: Details; fault?: Fault } {
  const email = values.email?.replace(/^[^<>]*<([^<>]*)>$|^mailto:(.*)$/i, '$1$2').toLowerCase() || null
  const [login, studentId] = [idOf(values.login), idOf(values.studentId)]
  const hasNames = Object.keys(values).some((field) => /name$/i.test(field))
  const name = hasNames ? nameOf(values) : (email?.split('@')[0] ?? login ?? studentId ?? '')
  const person = { name, email, login, studentId, section: values.section || null }
  return { person, fault: faultOf(values, person) }
}
