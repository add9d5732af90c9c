// A list of teams has one of two shapes: a row for each student with a column that names their team, as learning
// platforms export it, or a row for each team with its members side by side.
import { fold, meaningOf, phrases } from '../../people/rosters/headers'
import { cleanCell } from '../../people/rosters/read-person'
import { guessPeople } from '../outside-marks/guess-columns'
import { namesStudent } from '../outside-marks/lay-out'
import type { ClassIndex, Student } from '../outside-marks/match-student'

const MAX_COLUMNS = 100
const FIRST_ROWS = 200

/** The surest first. A plain "Group" is often the section. */
const TEAM_HEADERS = [
  `team, teams, team name, team number, team no, team id, pair, project team, project group, zespół, nazwa zespołu,
   nr zespołu, numer zespołu, para, drużyna, tým, název týmu, číslo týmu, dvojice, equipo, nombre del equipo, pareja,
   екип, отбор, двойка, име на екип`,
  'group name, nazwa grupy, název skupiny, nombre del grupo, име на група',
  'group, groups, group number, group no, group code, grupa, grupy, skupina, skupiny, grupo, grupos, група, групи',
  'group id',
].map(phrases)
const MEMBER_HEADER = /member|student|partner|mate|czlon|osoba|clen|miembro|integrante|alumn|член|студент|участник/

export interface TeamColumn {
  header: string
  /** Its first cells that are not empty. */
  values: string[]
}

export interface Layout {
  /** -1 when there is none. */
  headerIndex: number
  columns: TeamColumn[]
  /** For each column, what it says about a person, or the empty text. */
  uses: string[]
  /** The column that names the team, counted from 1, or `rows` where each row is one. Null if that has to be asked. */
  teams: number | 'rows' | null
}

export function teamHeaderRank(header: string): number {
  return TEAM_HEADERS.findIndex((names) => names.has(fold(header)))
}

export function isMemberHeader(header: string): boolean {
  const field = meaningOf(header.replace(/\d+/g, ''))?.field
  return MEMBER_HEADER.test(fold(header)) || ['name', 'email', 'login', 'studentId'].includes(field ?? '')
}

/** Everyone whom the text could mean. */
export function studentsCalled(text: string, students: ClassIndex): Student[] {
  const bare = text.replace(/^[^<>]*<([^<>]*)>$|^mailto:(.*)$|^="(.*)"$|^'(.*)$|^(\d+)[.,]0$/i, '$1$2$3$4$5')
  return [...new Set((['email', 'login', 'studentId', 'name'] as const).flatMap((field) => students.find(field, bare)))]
}

/** A cell may list several people. "Lovelace, Ada" is one. */
export function peopleIn(cell: string, students: ClassIndex): string[] {
  const text = cleanCell(cell.slice(0, 4000))
  if (!text || studentsCalled(text, students).length > 0) return text ? [text] : []
  const separators = [/\s*[;\n|]\s*/, /\s*,\s*|\s+(?:and|&|\+|\/)\s+/, /(?<=@\S{1,200})\s+(?=\S{1,200}@)/]
  const pieces = separators.map((separator) => text.split(separator).filter(Boolean)).find(({ length }) => length > 1)
  return pieces ? pieces.flatMap((piece) => peopleIn(piece, students)) : [text]
}

/** Short numbers are left aside: a team's may be somebody's id. */
function studentsInRow(cells: string[], students: ClassIndex): Set<Student> {
  const texts = cells.slice(0, MAX_COLUMNS).flatMap((cell) => peopleIn(cell, students))
  const found = texts.filter((text) => !/^\d{1,2}$/.test(text)).map((text) => studentsCalled(text, students))
  return new Set(found.flatMap((candidates) => (candidates.length === 1 ? candidates : [])))
}

export function namesAnyone(cells: string[], students: ClassIndex): boolean {
  return namesStudent(cells, students) || studentsInRow(cells, students).size > 0
}

/** Of the rows above the first student, the last with the most headers that mean something. */
function findHeaderRow(rows: string[][], students: ClassIndex): number {
  const isKnown = (cell: string): boolean =>
    !cell.includes('@') && (Boolean(meaningOf(cell)) || teamHeaderRank(cell) >= 0 || isMemberHeader(cell))
  let best = { index: -1, known: 1 }
  for (const [index, cells] of rows.slice(0, 50).entries()) {
    if (namesAnyone(cells, students)) break
    const known = cells.slice(0, MAX_COLUMNS).filter((cell) => isKnown(cleanCell(cell.slice(0, 200)))).length
    if (known >= best.known) best = { index, known }
  }
  return best.index
}

function guessTeamColumn(columns: TeamColumn[], uses: string[]): number | null {
  const free = [...columns.keys()].filter((at) => !uses[at] && columns[at].values.length > 0)
  for (const rank of TEAM_HEADERS.keys()) {
    const named = free.filter((at) => teamHeaderRank(columns[at].header) === rank)
    if (named.length > 0) return named.length === 1 ? named[0] + 1 : null
  }
  return free.length === 1 && !meaningOf(columns[free[0]].header) ? free[0] + 1 : null
}

export function findLayout(rows: string[][], students: ClassIndex, chosen?: number | 'rows'): Layout {
  const headerIndex = findHeaderRow(rows, students)
  const headers = rows[headerIndex] ?? []
  const below = rows
    .slice(headerIndex + 1)
    .filter((cells) => cells.some((cell) => cell.trim()))
    .slice(0, FIRST_ROWS)
  const width = Math.min(MAX_COLUMNS, Math.max(headers.length, ...below.map(({ length }) => length)))
  const columns = Array.from({ length: width }, (_, at) => ({
    header: cleanCell(headers[at]?.slice(0, 200)),
    values: below.map((cells) => cleanCell(cells[at]?.slice(0, 4000))).filter(Boolean),
  }))
  const isCanvas = columns.some(({ header }) => /\bSIS\b/.test(header))
  const isTeams = (column: TeamColumn, at: number): boolean => chosen === at + 1 || teamHeaderRank(column.header) >= 0
  const aboutPeople = columns.map((column, at) => (isTeams(column, at) ? { ...column, values: [] } : column))
  const uses = guessPeople(aboutPeople, students, isCanvas)
  if (chosen === 'rows' || (chosen && chosen <= width)) return { headerIndex, columns, uses, teams: chosen }

  const counts = below.map((cells) => studentsInRow(cells, students).size).filter((count) => count > 0)
  const teams = counts.filter((count) => count > 1).length > counts.length / 2 ? 'rows' : guessTeamColumn(columns, uses)
  return { headerIndex, columns, uses, teams }
}
