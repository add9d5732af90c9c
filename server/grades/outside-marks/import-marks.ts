import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { hashSecret } from '../../base/secrets'
import type { AssignmentRef } from '../../coursework/assignments/find-assignment'
import type { Actor } from '../../people/access'
import type { Member } from '../../people/courses/list-members'
import type { AssignmentEffect, StudentEffect } from '../preview/compare'
import { changeMarks, findMarkingPlace, type MarkingPlace } from './change-marks'
import {
  readMarks,
  type MarksAnswers,
  type MarksFile,
  type MarksForm,
  type MarksProblem,
  type MarksRow,
} from './read-marks'
import { storeMarks, type MarkChange, type WorkChange } from './store-marks'
import type { Target } from './targets'

export interface MarksImport extends AssignmentRef, MarksAnswers {
  file: Blob
  /** For rows that are in doubt: the student's id, by the row's number. */
  students?: Record<string, string>
  /** What students read beside an item's total. */
  reason?: string
  /** The `fingerprint` of the preview that was agreed to. Without it, nothing changes. */
  confirm?: string
}

export interface Choice {
  id: string
  name: string
  /** Tells namesakes apart. */
  detail: string
}

export interface StudentChange extends Choice {
  /** Null for a teammate to whom no row gives marks. */
  listedAs: string | null
  marks: MarkChange[]
  unmarked: number
  overridden: boolean
  liftsPenalty: boolean
  /** On the whole assignment. Null where it stays, or the assignment is not published. */
  score: Pick<AssignmentEffect, 'before' | 'after'> | null
}

export interface MarksPreview extends MarksForm {
  targets: Omit<Target, 'names' | 'isAll'>[]
  changes: StudentChange[]
  /** How many students already have the marks of their row. */
  unchanged: number
  problems: MarksProblem[]
  /** Rows with marks that name no student for sure. They are left out unless one is `chosen`. */
  doubts: { row: number; listedAs: string; candidates: Choice[]; chosen: Choice | null }[]
  /** The students to whom the file gives no mark. */
  without: (Choice & { why: 'unlisted' | 'left-out' | 'empty' | 'absent' | 'excused' })[]
  /** Whether `absentIsZero` would make a difference. */
  hasAbsences: boolean
  fingerprint: string
  /** False also when the confirmed preview no longer holds. This is then the new one. */
  applied: boolean
}

type Stored = Awaited<ReturnType<typeof storeMarks>>
type PlacedRow = MarksRow & { userId: string }

const choiceOf = ({ id, name, studentId, email, login }: Member): Choice => ({
  id,
  name,
  detail: studentId ?? email ?? login ?? '',
})

/** The roster's reader speaks of rosters. */
function inOwnWords(error: unknown): never {
  if (!(error instanceof AppError)) throw error
  if (error.code === 'roster-too-large')
    throw new AppError('marks-too-large', 'A file of marks may have at most 10 MB and 50,000 rows.')
  if (error.code === 'roster-unreadable')
    throw new AppError('marks-unreadable', error.message.replace('the roster', 'the marks'))
  throw error
}

/** The rows of the students whom the actor may mark. */
function placeRows({ rows }: MarksFile, { allowed }: MarkingPlace, chosen: MarksImport['students'] = {}): PlacedRow[] {
  return rows.flatMap((row) => {
    const userId = row.sure ? row.candidates[0].id : chosen[row.row]
    return allowed.has(userId) ? { ...row, userId } : []
  })
}

function studentChanges(
  works: WorkChange[],
  rows: PlacedRow[],
  place: MarkingPlace,
  effects: StudentEffect[],
): StudentChange[] {
  const { slug } = place.found.assignment
  const scores = new Map(
    effects.map(({ student, assignments }) => [student.id, assignments.find((one) => one.slug === slug)]),
  )
  const labels = new Map(rows.filter(({ marks }) => marks.length > 0).map(({ userId, listedAs }) => [userId, listedAs]))
  const byStudent = new Map<string, WorkChange[]>()
  for (const work of works) for (const id of work.userIds) byStudent.set(id, [...(byStudent.get(id) ?? []), work])
  const changes = [...place.allowed.values()].flatMap((student): StudentChange | [] => {
    const own = byStudent.get(student.id)
    if (!own) return []
    const score = scores.get(student.id)
    return {
      ...choiceOf(student),
      listedAs: labels.get(student.id) ?? null,
      marks: own.flatMap(({ marks }) => marks),
      unmarked: own.reduce((sum, { unmarked }) => sum + unmarked, 0),
      overridden: own.some(({ overridden }) => overridden.includes(student.id)),
      liftsPenalty: own.some(({ liftsPenalty }) => liftsPenalty),
      score: score ? { before: score.before, after: score.after } : null,
    }
  })
  // Replaced marks come first, where nobody can miss them.
  const replaces = ({ marks }: StudentChange): number => Number(marks.some(({ before }) => before !== null))
  return changes.sort((a, b) => replaces(b) - replaces(a))
}

function previewOf(
  { rows, problems, ...form }: MarksFile,
  placed: PlacedRow[],
  { place, result, effects }: { place: MarkingPlace; result: Stored; effects: StudentEffect[] },
): Omit<MarksPreview, 'fingerprint' | 'applied'> {
  const { allowed } = place
  const changes = studentChanges(result.changes, placed, place, effects)
  const changed = new Set(changes.map(({ id }) => id))
  const byRow = new Map(placed.map((row) => [row.row, row]))
  const conflicts = result.conflicts.map(({ row, other }): MarksProblem => ({
    row,
    listedAs: byRow.get(row)!.listedAs,
    code: 'conflict',
    value: `${other}`,
  }))
  const disputed = new Set(conflicts.map(({ row }) => row))
  const marked = new Set(
    placed.flatMap(({ row, marks, userId }) => (marks.length > 0 && !disputed.has(row) ? userId : [])),
  )

  const reasons = new Map<string, MarksPreview['without'][number]['why']>()
  for (const { userId, row, said } of placed) reasons.set(userId, disputed.has(row) ? 'left-out' : (said ?? 'empty'))
  for (const { sure, candidates } of problems) if (sure) reasons.set(candidates[0].id, 'left-out')
  const faults = problems.map(({ row, listedAs, code, value }): MarksProblem => ({ row, listedAs, code, value }))
  const choicesOf = (ids: (string | undefined)[]): Choice[] =>
    ids.flatMap((id = '') => (allowed.has(id) ? choiceOf(allowed.get(id)!) : []))
  const isInDoubt = ({ sure, row, marks }: MarksRow): boolean => marks.length > 0 && !(sure && byRow.has(row))
  const outsiders = rows.filter((row) => isInDoubt(row) && row.sure)

  return {
    ...form,
    targets: place.targets.map(({ names, isAll, ...target }) => target),
    changes,
    unchanged: [...marked].filter((id) => !changed.has(id)).length,
    problems: [
      ...faults,
      ...conflicts,
      ...outsiders.map(({ row, listedAs }): MarksProblem => ({ row, listedAs, code: 'not-yours', value: '' })),
    ].sort((a, b) => a.row - b.row),
    doubts: rows
      .filter((row) => isInDoubt(row) && !row.sure)
      .map(({ row, listedAs, candidates }) => ({
        row,
        listedAs,
        candidates: choicesOf(candidates.map(({ id }) => id)),
        chosen: choicesOf([byRow.get(row)?.userId]).at(0) ?? null,
      })),
    without: [...(form.questions.length > 0 ? [] : allowed.values())]
      .filter(({ id }) => !marked.has(id) && !changed.has(id))
      .map((student) => ({ ...choiceOf(student), why: reasons.get(student.id) ?? 'unlisted' })),
    hasAbsences: rows.some(({ said }) => said === 'absent'),
  }
}

class Stale extends Error {}

/** Shows what a file would do, or does exactly what was shown. Rows with a problem or a doubt are left out. */
export async function importMarks(ctx: Context, actor: Actor, input: MarksImport): Promise<MarksPreview> {
  const { course, assignment, confirm, reason = 'Imported marks' } = input
  // Read before the transaction, which would hold up everybody else on the embedded database.
  const first = await findMarkingPlace(ctx, actor, input)
  const bytes = new Uint8Array(await input.file.arrayBuffer())
  const file = await readMarks(bytes, first.targets, first.everyone, input).catch(inOwnWords)

  async function attempt(dryRun: boolean): Promise<MarksPreview> {
    const done = await changeMarks(ctx, actor, { course, assignment, dryRun }, async (place) => {
      if (JSON.stringify(place.targets) !== JSON.stringify(first.targets)) {
        throw new AppError('changed-meanwhile', 'Someone else has changed the rubric.')
      }
      const placed = placeRows(file, place, input.students)
      const stored = await storeMarks(ctx, place.found, placed, reason)
      const fingerprint = hashSecret(JSON.stringify([place.targets, stored]))
      if (!dryRun && fingerprint !== confirm) throw new Stale()
      return { ...stored, placed, fingerprint }
    })
    const { placed, fingerprint } = done.result
    return { ...previewOf(file, placed, done), fingerprint, applied: !dryRun }
  }

  try {
    return await attempt(!confirm)
  } catch (error) {
    if (error instanceof Stale) return attempt(true)
    throw error
  }
}
