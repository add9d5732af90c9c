/** Orders names as people expect: "Lab 2" before "Lab 10". */
export const byName: (a: string, b: string) => number = new Intl.Collator('en', { numeric: true }).compare

/** Without case and accents, so that a keyboard of one language finds the names of another. */
export function foldText(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ł', 'l')
}

interface Searchable {
  name: string
  email: string | null
  login: string | null
  studentId: string | null
  section?: string | null
}

export function matchesSearch({ name, email, login, studentId, section }: Searchable, search: string): boolean {
  return foldText([name, email, login, studentId, section].join(' ')).includes(foldText(search.trim()))
}

const MAX_SEARCH = 200

/**
 * The same search for PostgreSQL's `~`, on text in NFKD. It spells out both cases, since a database's own idea of case
 * depends on its locale.
 */
export function searchPattern(search: string): string {
  const escape = (letter: string): string => `\\U${letter.codePointAt(0)!.toString(16).padStart(8, '0')}`
  const letters = [...foldText(search.trim().slice(0, MAX_SEARCH).toWellFormed())]
  const forms = letters.map((letter) => (letter === 'l' ? 'lLłŁ' : letter + letter.toUpperCase()))
  return forms.map((form) => `[${[...form].map(escape).join('')}]`).join('[\\u0300-\\u036f]*')
}
