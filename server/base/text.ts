/** Orders names as people expect: "Lab 2" before "Lab 10". */
export const byName: (a: string, b: string) => number = new Intl.Collator('en', { numeric: true }).compare

/** Without case and accents, so that a keyboard of one language finds the names of another. */
function fold(text: string): string {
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
  return fold([name, email, login, studentId, section].join(' ')).includes(fold(search.trim()))
}
