// Which students could be one person with two accounts. It only points: staff decide.
import { foldText } from '../../base/text'
import type { PersonDetails } from './listed-details'

export interface Candidate extends PersonDetails {
  /** Whether a roster names them. Two rows of a roster with two addresses are two people. */
  listed: boolean
}

/** More people than this with one name or handle are a crowd of placeholders. */
const MAX_ALIKE = 8
const MAX_WORDS = 5

const plainId = (id: string): string => foldText(id).replace(/^\p{L}?0*(?=\d)/u, '')
const differ = (a: string | null, b: string | null): boolean => a !== null && b !== null && a !== b

function wordsOf(name: string): string[] {
  return foldText(name)
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
    .slice(0, MAX_WORDS)
    .sort()
}

/** The name in any order, and the login, the student id and the address before its `@`, which campuses mix. */
function keysOf({ name, email, login, studentId }: Candidate): string[] {
  const handles = [email, login, studentId].flatMap((text) => (text ? plainId(text.split('@')[0]) : []))
  const words = wordsOf(name)
  // A wordless name is like no other.
  return [...handles.map((handle) => `handle ${handle}`), ...(words.length > 0 ? [words.join(' ')] : [])]
}

/** The name without a middle name, a second surname or a title. */
function shorterNames({ name }: Candidate): string[] {
  let subsets: string[][] = [[]]
  for (const word of wordsOf(name)) subsets = subsets.flatMap((subset) => [subset, [...subset, word]])
  return subsets.filter(({ length }) => length > 1).map((subset) => subset.join(' '))
}

function areKnownApart(a: Candidate, b: Candidate): boolean {
  if (a.studentId && b.studentId) return plainId(a.studentId) !== plainId(b.studentId)
  if (a.login && a.login === b.login) return false
  return a.listed && b.listed && (differ(a.login, b.login) || differ(a.email, b.email))
}

/** Each pair once, in the list's order. */
export function alikePairs<Person extends Candidate>(people: Person[]): [Person, Person][] {
  const places = new Map<string, number[]>()
  for (const [place, person] of people.entries()) {
    for (const key of new Set(keysOf(person))) {
      if (!places.has(key)) places.set(key, [])
      places.get(key)!.push(place)
    }
  }
  const pairs = new Map<string, [Person, Person]>()
  for (const [place, person] of people.entries()) {
    const groups = [...keysOf(person), ...shorterNames(person)].map((key) => places.get(key) ?? [])
    for (const other of groups.filter(({ length }) => length <= MAX_ALIKE).flat()) {
      if (other === place || areKnownApart(person, people[other])) continue
      const [first, second] = [Math.min(place, other), Math.max(place, other)]
      pairs.set(`${first} ${second}`, [people[first], people[second]])
    }
  }
  return [...pairs.values()]
}
