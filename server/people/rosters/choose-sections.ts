// A platform lists all of a student's sections in one cell, as "Lab 1 and Lecture". Here a student has one.
import { sectionKey } from '../courses/section-key'
import { fold } from './headers'

const CONJUNCTION = /,? (?:and|&|i|oraz|a|y|e|и) |; ?/
const ANY_SEPARATOR = new RegExp(`${CONJUNCTION.source}|, `)
const LECTURE = /lecture|^lec\d*$|wyklad|prednask|teoria|magistral|лекци/
const SMALL_GROUP =
  /lab|section|group|tutorial|recitation|discussion|seminar|cwiczenia|grupa|sekcja|cviceni|skupina|kruh|grupo|seccion|practica|упражнени|група|семинар|лаб/

const isLecture = (name: string): boolean => LECTURE.test(fold(name))
const namesKind = (name: string): boolean => isLecture(name) || SMALL_GROUP.test(fold(name))

/** "Algorithms and Data Structures", "Lab 1 and 2" and "Tue 10, room 5" each name one section. */
function partsOf(cell: string, standsAlone: (name: string) => boolean): string[] {
  const parts = cell.split(ANY_SEPARATOR).flatMap((part) => part.trim() || [])
  if (parts.length < 2) return [cell]
  if (parts.every(standsAlone) || (parts.some(isLecture) && parts.every(namesKind))) return parts
  if (!CONJUNCTION.test(cell)) return [cell]
  const couldBeSection = (part: string): boolean =>
    standsAlone(part) || namesKind(part) || (/\d/.test(part) && part.length > 2)
  return parts.every(couldBeSection) ? parts : [cell]
}

/**
 * The section for each distinct cell, in the spelling that came first. Of several it is the smallest that is no
 * lecture, since that is where assistants and deadlines differ.
 */
export function chooseSections(cells: string[]): Map<string, string> {
  const whole = new Set(cells.map(sectionKey))
  const standsAlone = (name: string): boolean => whole.has(sectionKey(name))
  const parts = new Map([...new Set(cells)].map((cell) => [cell, partsOf(cell, standsAlone)]))
  const sections = new Map<string, { name: string; size: number }>()
  for (const name of cells.flatMap((cell) => parts.get(cell)!)) {
    const section = sections.get(sectionKey(name)) ?? { name, size: 0 }
    section.size++
    sections.set(sectionKey(name), section)
  }
  function smallest(names: string[]): string {
    const candidates = names.map((name) => sections.get(sectionKey(name))!)
    return candidates.sort((a, b) => Number(isLecture(a.name)) - Number(isLecture(b.name)) || a.size - b.size)[0].name
  }
  return new Map([...parts].map(([cell, names]) => [cell, smallest(names)]))
}
