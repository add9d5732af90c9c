// What a header says about a column of marks, as people, Canvas, Moodle and Gradescope write it.
import { fold, phrases } from '../../people/rosters/headers'
import { readNumber } from './read-mark'
import type { Target } from './targets'

export interface Header {
  /** Folded: the header itself, and what is left of it without a platform's additions. */
  names: string[]
  /** The 2 of "Q2" or "Problem 2". */
  number: string | null
  outOf: number | null
}

const TOTALS = phrases(`score, total, total score, total points, points, pts, mark, marks, grade, result, sum, punkty,
  pkt, wynik, suma, razem, ocena, body, celkem, hodnocení, výsledek, známka, puntos, puntuación, nota, calificación,
  точки, резултат, общо, оценка`)
const GRADES = phrases('grade, ocena, známka, nota, calificación, оценка')
const NUMBERED =
  /^(?:q|p|t|z|ex|question|problem|task|exercise|part|zad|zadanie|pytanie|uloha|priklad|otazka|pregunta|problema|ejercicio|задача|зад|въпрос)?(\d{1,2}[a-z]?)$/
const UNIT = String.raw`(?: ?(?:pts?|points?|marks?|p|pkt|b|bodů|puntos|т|точки)\.?)?`
const MAXIMUM = new RegExp(
  String.raw` ?(?:[([](?:/|max\.?:?|out of)? ?([\d.,]+)${UNIT}(?: max)?[)\]]|(?:/|\bmax\.?:?|\bout of) ?([\d.,]+)${UNIT})$`,
  'i',
)
const PERCENT = / ?[([]?(%|\bpercent(age)?|\bprocent[ay]?|\bporcentaje)[)\]]?$/i
const POINTS = / ?[([](real|points|pts|rzeczywista|skutečná)[)\]]$/i

export function numberOf(text: string): string | null {
  // Folded, "1.2" would be 12.
  return /\d[.,]\d/.test(text) ? null : (NUMBERED.exec(fold(text))?.[1] ?? null)
}

/** In Canvas's files the number in brackets is the assignment's id. */
export function readHeader(text: string, isCanvas: boolean): Header {
  let title = (isCanvas ? text.replace(/ \(\d+\)$/, '') : text).replace(POINTS, '')
  const maximum = MAXIMUM.exec(title)
  const outOf = PERCENT.test(title) ? 100 : maximum && readNumber(maximum[1] ?? maximum[2], '.')
  title = title.replace(PERCENT, '').replace(MAXIMUM, '')
  // "Quiz: Midterm" in Moodle, "2: Heaps" in Gradescope.
  const [, before, after] = /^([^:]*): ?(.+)$/.exec(title) ?? []
  return {
    names: [text, title, after ?? ''].map(fold).filter(Boolean),
    number: numberOf(before ?? title),
    outOf: outOf || null,
  }
}

export function isTotal({ names }: Header): boolean {
  return names.some((name) => TOTALS.has(name))
}

/** Such a column may hold points, or school grades such as 4.5. */
export function mayBeGrade({ names, outOf }: Header): boolean {
  return outOf === null && names.some((name) => GRADES.has(name))
}

/** Tells which targets a header names: by a title, or else by the number in one. */
export function targetFinder(targets: Target[]): (header: Header) => Target[] {
  const byName = new Map<string, Set<Target>>()
  for (const target of targets) {
    const numbers = target.names.flatMap((name) => numberOf(name.split(':')[0]) ?? [])
    for (const key of [...target.names.map(fold), ...numbers.map((number) => `#${number}`)]) {
      byName.set(key, (byName.get(key) ?? new Set<Target>()).add(target))
    }
  }
  return ({ names, number }) => [...([...names, `#${number}`].map((key) => byName.get(key)).find(Boolean) ?? [])]
}
