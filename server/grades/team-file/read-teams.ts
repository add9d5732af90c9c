// Reads a file of teams. A doubt about the whole file is a question, and then nothing is read. A doubt about a row leaves
// out its whole team, since the rest of it would be a team that nobody asked for.
import { foldText } from '../../base/text'
import { MAX_ROWS, tooLarge } from '../../people/rosters/limits'
import { hasText, openTable, type FileAnswers, type FileForm, type FileQuestion } from '../../people/rosters/open-table'
import { cleanCell, readPerson } from '../../people/rosters/read-person'
import { isNobody } from '../../people/rosters/read-rows'
import { isSummary } from '../outside-marks/lay-out'
import { ClassIndex, type Student } from '../outside-marks/match-student'
import {
  findLayout,
  isMemberHeader,
  namesAnyone,
  peopleIn,
  studentsCalled,
  teamHeaderRank,
  type Layout,
} from './find-layout'

export interface TeamsAnswers extends FileAnswers {
  teams?: number | 'rows'
}

export interface TeamProblem {
  /** From 1, as a spreadsheet numbers it. */
  row: number
  code: 'stray-quote' | 'too-many-cells' | 'unknown' | 'unsure' | 'no-team' | 'two-teams' | 'too-large' | 'alone'
  value: string
}

export interface FileTeam {
  /** The first that it has. */
  row: number
  /** What the file calls it, if anything. */
  label: string
  members: Student[]
}

export interface TeamsFile extends FileForm {
  questions: { code: FileQuestion['code'] | 'which-team' | 'no-students' }[]
  columns: { header: string; sample: string[] }[]
  layout: Layout['teams']
  teams: FileTeam[]
  problems: TeamProblem[]
}

/** What one row says. Rows with the same `key` are one team, and one without a key has none. */
interface Entry extends FileTeam {
  key: string | null
  faults: Omit<TeamProblem, 'row'>[]
}

type RowReader = (cells: string[], row: number) => Entry | null

/** "Team 1" is "team  1", and a spreadsheet may write 1 as 01 or 1.0. */
const keyOf = (label: string): string =>
  foldText(label)
    .replace(/^0*(\d+)(?:[.,]0+)?$/, '$1')
    .replace(/\s+/g, ' ')

function studentReader({ uses }: Layout, teamAt: number, students: ClassIndex): RowReader {
  const named = [...uses.entries()].filter(([, field]) => field)
  return (cells, row) => {
    const values = Object.fromEntries(named.map(([at, field]) => [field, cleanCell(cells[at]?.slice(0, 200), 'name')]))
    const { person } = readPerson({ name: '', ...values })
    const { sure, candidates } = students.match(person)
    const label = cleanCell(cells[teamAt]?.slice(0, 200))
    const value = Object.values(values).filter(Boolean).join(' · ').slice(0, 200)
    // A title, a note, a total, or a team that a platform lists without members.
    if (!sure && (!label || !value || isSummary(cells) || isNobody(person))) return null
    const entry = { row, label, key: label ? keyOf(label) : null }
    if (!sure) return { ...entry, members: [], faults: [{ code: candidates.length > 0 ? 'unsure' : 'unknown', value }] }
    return { ...entry, members: candidates, faults: label ? [] : [{ code: 'no-team', value: candidates[0].name }] }
  }
}

function teamReader({ columns }: Layout, students: ClassIndex): RowReader {
  const isStudent = (text: string): boolean => !/^\d{1,2}$/.test(text) && studentsCalled(text, students).length > 0
  const hasStudents = columns.map(({ values }) => values.some((cell) => peopleIn(cell, students).some(isStudent)))
  const firstMembers = hasStudents.indexOf(true)
  // A last column whose one name is misspelt still holds members.
  const holdsMembers = columns.map(({ header, values }, at) => {
    if (hasStudents[at] || values.some((cell) => cell.includes('@'))) return true
    return header ? isMemberHeader(header) && /\d/.test(header) : at > firstMembers
  })
  const headed = columns.findIndex(({ header }, at) => !holdsMembers[at] && teamHeaderRank(header) >= 0)
  const labelAt = headed >= 0 ? headed : firstMembers - 1
  return (cells, row) => {
    const texts = cells.flatMap((cell, at) => (holdsMembers[at] === false ? [] : peopleIn(cell, students)))
    const found = texts.map((text) => ({ value: text.slice(0, 200), candidates: studentsCalled(text, students) }))
    const members = [...new Set(found.flatMap(({ candidates }) => (candidates.length === 1 ? candidates : [])))]
    if (members.length === 0 && (texts.length < 2 || isSummary(cells))) return null
    // A name that two students share is settled by the address beside it.
    const doubtful = found.filter(({ candidates }) => !candidates.some((student) => members.includes(student)))
    const faults = doubtful.map(
      ({ value, candidates }) => ({ code: candidates.length > 0 ? 'unsure' : 'unknown', value }) as const,
    )
    const key =
      members
        .map(({ id }) => id)
        .sort()
        .join() || `${row}`
    return { row, label: cleanCell(cells[labelAt]?.slice(0, 200)), key, members, faults }
  }
}

function gather(entries: Entry[], teamSize: number): Pick<TeamsFile, 'teams' | 'problems'> {
  const problems: TeamProblem[] = entries.flatMap(({ row, faults }) => faults.map((fault) => ({ row, ...fault })))
  const teams = new Map<string, FileTeam>()
  const spoilt = new Set<string>()
  const firstTeam = new Map<Student, string>()
  for (const { key, row, label, members, faults } of entries) {
    if (key === null) continue
    if (faults.length > 0) spoilt.add(key)
    if (!teams.has(key)) teams.set(key, { row, label, members: [] })
    for (const student of members) {
      const earlier = firstTeam.get(student)
      if (earlier === undefined) {
        firstTeam.set(student, key)
        teams.get(key)!.members.push(student)
      } else if (earlier !== key) {
        problems.push({ row, code: 'two-teams', value: student.name })
        spoilt.add(key).add(earlier)
      }
    }
  }
  const whole: FileTeam[] = []
  for (const [key, team] of teams) {
    const { row, label, members } = team
    if (spoilt.has(key)) continue
    if (members.length === 1) problems.push({ row, code: 'alone', value: members[0].name })
    else if (members.length > teamSize) problems.push({ row, code: 'too-large', value: label || members[0].name })
    else whole.push(team)
  }
  return { teams: whole, problems: problems.sort((a, b) => a.row - b.row) }
}

export async function readTeams(
  bytes: Uint8Array,
  { everyone, teamSize }: { everyone: Student[]; teamSize: number },
  answers: TeamsAnswers = {},
): Promise<TeamsFile> {
  const students = new ClassIndex(everyone)
  const fits = (sheet: string[][]): boolean => sheet.slice(0, 200).some((cells) => namesAnyone(cells, students))
  const { rows, broken, ...form } = await openTable(bytes, answers, { fits })
  if (rows.filter(hasText).length > MAX_ROWS) throw tooLarge()
  const unread = { ...form, columns: [], layout: null, teams: [], problems: [] }
  if (form.questions.length > 0) return unread
  if (!fits(rows.filter(hasText))) return { ...unread, questions: [{ code: 'no-students' }] }

  const layout = findLayout(rows, students, answers.teams)
  const columns = layout.columns.map(({ header, values }) => ({
    header,
    sample: values.slice(0, 3).map((value) => value.slice(0, 40)),
  }))
  if (layout.teams === null) return { ...unread, columns, questions: [{ code: 'which-team' }] }

  const read =
    layout.teams === 'rows' ? teamReader(layout, students) : studentReader(layout, layout.teams - 1, students)
  const header: string[] | undefined = rows[layout.headerIndex]
  const entries = rows.flatMap((cells, index) => {
    const repeatsHeader = header && cells.every((cell, at) => cell.trim() === (header[at]?.trim() ?? ''))
    const entry = index > layout.headerIndex && !repeatsHeader && read(cells, index + 1)
    if (!entry) return []
    const isShifted = layout.teams !== 'rows' && header && hasText(cells.slice(header.length))
    if (broken.has(index)) entry.faults = [{ code: 'stray-quote', value: '' }]
    else if (isShifted) entry.faults = [{ code: 'too-many-cells', value: '' }]
    return entry
  })
  return { ...form, columns, layout: layout.teams, ...gather(entries, teamSize) }
}
