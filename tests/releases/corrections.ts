// Answers of release 0.1.0 that were wrong, and what they must be now.
import type { Answer, Request } from './exchange'
import type { AuditLog } from '../../server/people/audit/list-audit'
import type { UseCaseCall } from './release'

const NOT_DUE = ['Week 2', 'Reworked', 'Sealed exam', 'From a built-in pack']
const HELD_BACK = ['Quiz']

/** Its files for Canvas and Moodle held zeros for work that is not due or not marked yet, and held-back scores. */
function withBlankedCells(file: string) {
  const [titles, ...rows] = file.split('\r\n').map((line) => line.split(','))
  function correctedRow(row: string[]) {
    if (row[0] === 'Points Possible') return row
    const noPointsYet = row.includes('Sample Answer Only') ? [...NOT_DUE, 'Exam'] : NOT_DUE
    const isBlank = (cell: string, title: string) =>
      HELD_BACK.includes(title) || (noPointsYet.includes(title) && cell === '0')
    return row.map((cell, column) => (isBlank(cell, titles[column]) ? '' : cell))
  }
  return [titles, ...rows.map(correctedRow)].map((row) => row.join(',')).join('\r\n')
}

/** It kept an exam sealed after its close from those who never started it. */
function withOpenedExam(assignment: any) {
  if (assignment.slug !== 'exam' || assignment.exercises?.length !== 0) return assignment
  return { ...assignment, exercises: [{ id: 'practice/double' }], ...(assignment.sealed && { sealed: false }) }
}

/** It left an override's points as they were when a request raised the exercise's weight. They keep their share now. */
function withRescaledOverride(file: string) {
  return file.replace('Evening,19,10,0,5,0,0,0,34,133.5,25.5', 'Evening,19.47,10,0,5,0,0,0,34.47,133.5,25.8')
}

/** What the replay itself hands in was over 1,000 days late when it was recorded, and is later every day. */
function withTodaysLateness(answer: Answer): Answer {
  const isOfToday = (key: string, value: unknown) => key === 'daysLate' && Number(value) > 1000
  return JSON.parse(JSON.stringify(answer), (key, value) => (isOfToday(key, value) ? '<any number>' : value))
}

export function corrected({ path }: Request, recorded: Answer): Answer {
  const answer = withTodaysLateness(recorded)
  const body: any = answer.body
  if (answer.status !== 200) return answer
  if (/gradebook-(canvas|moodle)\.csv$/.test(path)) return { ...answer, body: withBlankedCells(body) }
  if (path.endsWith('gradebook.csv')) return { ...answer, body: withRescaledOverride(body) }
  if (body?.assignments) return { ...answer, body: { ...body, assignments: body.assignments.map(withOpenedExam) } }
  return answer
}

export function correctedResult({ input, result }: UseCaseCall): UseCaseCall['result'] {
  const wasSealed = result.error === 'exam-not-started' && (input as any).assignment === 'exam'
  return wasSealed ? {} : result
}

/** The upgrade adds an entry for the new built-in checkers. Without it, the log must be the same. */
export function withoutUpgradeEntries(log: AuditLog): AuditLog {
  const added = log.entries.filter(({ action }) => action === 'pack.upgraded')
  const entries = log.entries
    .filter((entry) => !added.includes(entry))
    .map((entry) => ({
      ...entry,
      sequence: entry.sequence - added.filter((one) => one.sequence < entry.sequence).length,
    }))
  return { ...log, entries }
}
