import { foldText } from '../../base/text'
import type { PersonDetails } from '../../people/courses/listed-details'
import { identifiers } from '../../people/rosters/person'

export type Student = PersonDetails & { id: string }
export type Identifier = (typeof identifiers)[number]

/** Without `sure`, the candidates are those to ask about, if there are any. */
export interface Match {
  sure: boolean
  candidates: Student[]
}

const MAX_CANDIDATES = 8

function wordsOf(name: string): string[] {
  return foldText(name.slice(0, 200))
    .replace(/['’]/g, '')
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
    .sort()
}

/** A spreadsheet drops the zeros that an id starts with. */
const keyOf = (text: string): string => text.toLowerCase().replace(/^0+(?=\d+$)/, '')

/** Finds the students of a class by what a file says about them. */
export class ClassIndex {
  private readonly students = new Map<string, Student[]>()

  constructor(students: Student[]) {
    for (const student of students) {
      const words = wordsOf(student.name)
      const keys = identifiers.flatMap((field) => (student[field] ? `${field} ${keyOf(student[field])}` : []))
      if (words.length > 0) keys.push(`name ${words.join(' ')}`, ...words.map((word) => `word ${word}`))
      for (const key of new Set(keys)) {
        if (!this.students.has(key)) this.students.set(key, [])
        this.students.get(key)!.push(student)
      }
    }
  }

  find(field: Identifier | 'name', text: string): Student[] {
    const found = this.students.get(`${field} ${field === 'name' ? wordsOf(text).join(' ') : keyOf(text)}`) ?? []
    // Platforms often have the address as the login.
    return found.length === 0 && field === 'login' ? this.find('email', text) : found
  }

  /** Whether the text names a student in a way that no mark or row number does by chance. */
  isNamedBy(text: string): boolean {
    return text.length > 3 && [...identifiers, 'name' as const].some((field) => this.find(field, text).length > 0)
  }

  /** Those who share a word with the name, the closest first. */
  private resembling(name: string): Student[] {
    const shared = new Map<Student, number>()
    for (const word of wordsOf(name)) {
      const bearers = this.students.get(`word ${word}`) ?? []
      if (bearers.length > 10 * MAX_CANDIDATES) continue
      for (const student of bearers) shared.set(student, (shared.get(student) ?? 0) + 1)
    }
    return [...shared.keys()].sort((a, b) => shared.get(b)! - shared.get(a)!)
  }

  /** Sure only if the row points at one student, and nothing in it points at another. */
  match(person: PersonDetails): Match {
    const given = identifiers.flatMap((field) =>
      person[field] ? { field, found: this.find(field, person[field]) } : [],
    )
    const hits = given.filter(({ found }) => found.length > 0)
    const namesakes = this.find('name', person.name)
    const pointers = [...hits.map(({ found }) => found), ...(namesakes.length > 0 ? [namesakes] : [])]
    const agreed = (pointers[0] ?? []).filter((student) => pointers.every((found) => found.includes(student)))

    if (agreed.length === 1) {
      const [student] = agreed
      const ownWords = wordsOf(student.name)
      const words = wordsOf(person.name)
      // A middle name may be missing on either side.
      const nameFits = words.every((word) => ownWords.includes(word)) || ownWords.every((word) => words.includes(word))
      const hasOther = given.some(({ field, found }) => found.length === 0 && student[field] !== null)
      const isConfirmed = pointers.length > 1 || hits.some(({ field }) => field === 'email')
      if (hits.length > 1 || (nameFits && (isConfirmed || !hasOther))) return { sure: true, candidates: agreed }
    }
    const candidates = new Set([...agreed, ...pointers.flat(), ...this.resembling(person.name)])
    return { sure: false, candidates: [...candidates].slice(0, MAX_CANDIDATES) }
  }
}
