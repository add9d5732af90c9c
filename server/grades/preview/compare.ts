import type { Standing } from '../scores/course-total'
import { showScore, type Score } from '../scores/score'
import { showTotal, type TotalScore } from '../scores/show-total'
import { workKinds, type Cell, type Snapshot, type WorkKind } from './snapshot'

export type ShownScore = Score & { standing: Standing }

export interface AssignmentEffect {
  slug: string
  title: string
  /** Whether the score or its standing differs. If not, only work disappears. */
  moved: boolean
  /** Null where the gradebook has no such cell: the assignment is not published, or the person is no student. */
  before: ShownScore | null
  after: ShownScore | null
  /** What the student could see and no longer can. */
  hidden: WorkKind[]
}

export interface StudentEffect {
  course: { id: string; slug: string; title: string }
  student: { id: string; name: string }
  assignments: AssignmentEffect[]
  /** Null if the total stays. */
  total: { before: TotalScore | null; after: TotalScore | null } | null
}

type PlacedCell = Cell & { shown: ShownScore }

function cellOf({ students, columns }: Snapshot, userId: string, assignmentId: string): PlacedCell | null {
  const student = students.get(userId)
  const cell = columns.get(assignmentId)?.cells.get(userId)
  if (!student || !cell) return null
  const standing = student.total.standings[[...columns.keys()].indexOf(assignmentId)]
  return { ...cell, shown: { ...showScore(cell.score), standing } }
}

function differ(before: Score | null, after: Score | null): boolean {
  return before?.points !== after?.points || before?.maxPoints !== after?.maxPoints
}

/** `begun` says whether anyone has worked on the assignment. Until then, its noughts are nobody's scores. */
function hasMoved(before: PlacedCell | null, after: PlacedCell | null, begun: boolean): boolean {
  if (!before || !after) return Boolean(before?.worked || after?.worked)
  const standings = [before.shown.standing, after.shown.standing]
  if (standings[0] !== standings[1]) return begun || standings.includes('excused')
  return begun && differ(before.shown, after.shown)
}

function hiddenKinds(before: Cell | null, after: Cell | null): WorkKind[] {
  const gone = (before?.visible ?? []).filter(
    (work) => !after?.visible.some(({ kind, key }) => kind === work.kind && key === work.key),
  )
  const kinds = workKinds.filter((kind) => gone.some((work) => work.kind === kind))
  // Results go without saying where the work itself goes.
  return kinds.length > 1 ? kinds.filter((kind) => kind !== 'results') : kinds
}

export interface Comparison {
  before: Snapshot
  after: Snapshot
  /** The ids of the assignments that any student has worked on. */
  begun: Set<string>
  /** For a merge: the id of an account that goes, and that of the one that takes its place. */
  becomes: Record<string, string>
}

function effectOn(userId: string, { before, after, begun, becomes }: Comparison): StudentEffect | null {
  const laterId = becomes[userId] ?? userId
  const assignments: AssignmentEffect[] = []
  for (const [id, { assignment }] of new Map([...before.columns, ...after.columns])) {
    const [old, now] = [cellOf(before, userId, id), cellOf(after, laterId, id)]
    const moved = hasMoved(old, now, begun.has(id))
    const hidden = hiddenKinds(old, now)
    if (!moved && hidden.length === 0) continue
    const { slug, title } = assignment
    assignments.push({ slug, title, moved, hidden, before: old?.shown ?? null, after: now?.shown ?? null })
  }

  const [old, now] = [before.students.get(userId), after.students.get(laterId)]
  const total = {
    before: old ? showTotal(old.total, before.rules.scale) : null,
    after: now ? showTotal(now.total, after.rules.scale) : null,
  }
  const pointsMoved = (total.before?.points ?? 0) !== (total.after?.points ?? 0)
  // An assignment that nobody has worked on moves only the maximum. No points are no points out of any maximum.
  const shareMoved = Boolean(total.before?.points) && differ(total.before, total.after)
  const bothCount = Boolean(total.before?.maxPoints && total.after?.maxPoints)
  const gradeMoved = bothCount && total.before?.grade !== total.after?.grade
  if (assignments.length === 0 && !pointsMoved && !shareMoved && !gradeMoved) return null
  const { id, slug, title } = after.course
  return {
    course: { id, slug, title },
    student: { id: laterId, name: (old ?? now)!.name },
    assignments,
    total: gradeMoved || differ(total.before, total.after) ? total : null,
  }
}

export function compareSnapshots(comparison: Comparison): StudentEffect[] {
  const userIds = new Set([...comparison.before.students.keys(), ...comparison.after.students.keys()])
  return [...userIds].flatMap((userId) => effectOn(userId, comparison) ?? [])
}
