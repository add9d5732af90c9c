import { fold } from './headers'
import type { Details } from './plan-roster'
import type { Fault, Values } from './problems'

const PLACEHOLDER = /^([-–—]+|#?n\/a|null|\(none\))$/i
const ADDRESS = /^[^\s@,;:<>()"]+@[^\s@,;:<>()".]+(\.[^\s@,;:<>()".]+)*$/
const SUFFIX = /^(jr|sr|ii|iii|iv|phd)$/
/** A letter that a code page lacked, or UTF-8 that was once read as a code page. */
const DAMAGED = /[?\ufffd\u0080-\u009f]|[ÃÄÅÐÑĂĹ][¡-³µ-¿›™…‚„‡‰‹]|â€/
const STAFF =
  /^(ta|taenrollment)$|teach|instructor|assistant|tutor|grader|observer|designer|manager|prowadzacy|nauczyciel|asystent|ucitel|vyucujici|profesor|docente|преподавател|учител|асистент/

export function cleanCell(cell = ''): string {
  const text = cell
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\0]/g, '')
    .replace(/[^\S\r\n]+/g, ' ')
    .trim()
  return PLACEHOLDER.test(text) ? '' : text
}

/** "King, Martin, Jr." and "King, Jr., Martin" are both Martin King, Jr. */
function givenFirst(name: string, reversed: boolean): string {
  const parts = name.split(',').flatMap((part) => part.trim() || [])
  const suffixes = parts.filter((part, at) => at > 0 && SUFFIX.test(fold(part)))
  const names = parts.filter((part) => !suffixes.includes(part))
  if (names.length === 2) return [`${names[1]} ${names[0]}`, ...suffixes].join(', ')
  // With three words and no comma, nothing says where the family name ends.
  return reversed && name.split(' ').length === 2 ? name.split(' ').reverse().join(' ') : name
}

export function nameOf({ name, reversedName, givenName, familyName, secondFamilyName }: Values): string {
  const joined = [givenName, familyName, secondFamilyName].filter(Boolean).join(' ')
  if (givenName && familyName) return joined
  return givenFirst(name || reversedName || '', !name) || joined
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
