import type { Localized } from '../../../grader/pack'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import type { Member } from '../../people/courses/list-members'
import { summarizeExercise, type ExerciseSummary } from '../../coursework/packs/list-course-packs'
import { isOnPaper } from '../../coursework/assignments/written-item'
import { matchesSearch } from '../../base/text'
import {
  awaitsMarks,
  hasScore,
  lacksMarks,
  showItemScore,
  showScore,
  total,
  type ItemScore,
  type Score,
} from '../scores/score'
import { measureDifficulty, type MeasuredDifficulty } from './difficulty'
import { checkTitle, groupMistakes, type MistakeGroup } from './group-mistakes'
import { loadClass, type ClassRow } from './load-class'
import { pageOf, type Paged } from '../../base/paging'
import type { Scope } from './scope'
import type { ItemOutline } from '../../coursework/assignments/item-outline'

export interface FailingCheck {
  check: string
  title: Localized<string>
  /** How many students have not solved the exercise, and whose newest submission fails here: code first, or a question at all. */
  students: number
  /** One of those submissions. */
  exampleId: string
}

export interface DashboardExercise extends ExerciseSummary {
  kind: ItemOutline['kind']
  /** Its weight in the assignment. */
  points: number
  /** How many students have it, how many of them have submitted, and how many have solved it. */
  students: number
  attempted: number
  solved: number
  /** The mean score of those who have submitted. */
  meanPercent: number
  /** The most common first. */
  failingChecks: FailingCheck[]
  /** Set for a question that records no answers. */
  practice?: boolean
  /** Of a question. */
  measured?: MeasuredDifficulty | null
  /** Of a written item: how many students have all their marks, and how many have an answer or some marks and wait for the rest. */
  marking?: { marked: number; waiting: number; onPaper: boolean }
}

export interface GridRow {
  student: Member
  excused: boolean
  /** In the order of the exercises. */
  cells: ItemScore[]
  score: Score
}

export interface Dashboard extends Paged<GridRow> {
  /** How many students the exercises' counts are about. */
  students: number
  exercises: DashboardExercise[]
}

function failingChecks(exercise: ItemOutline, groups: MistakeGroup[], rows: ClassRow[]): FailingCheck[] {
  const places = new Map(rows.map(({ student }, place) => [student.id, place]))
  const failures = groups
    .filter((group) => group.exercise === exercise)
    .flatMap(({ check, members }) =>
      members.map(({ student, attempt }) => ({ check, attempt, place: places.get(student.id)! })),
    )
  const checks = new Map<string, FailingCheck>()
  // By name, so that the example stays the same while groups grow and shrink.
  for (const { check, attempt } of failures.sort((a, b) => a.place - b.place)) {
    if (!check) continue
    if (!checks.has(check)) {
      checks.set(check, { check, title: checkTitle(exercise, check), students: 0, exampleId: attempt.id })
    }
    checks.get(check)!.students++
  }
  return [...checks.values()].sort((a, b) => b.students - a.students)
}

/** Students by exercises, for one assignment. `search` and `mistake` narrow the rows, and leave the counts alone. */
export async function getDashboard(
  ctx: Context,
  actor: Actor,
  { search, mistake, page, ...scope }: Scope & { search?: string; mistake?: string; page?: number },
): Promise<Dashboard> {
  const work = await loadClass(ctx, actor, scope)
  const groups = await groupMistakes(ctx, work)
  const exercises = work.exercises.map((exercise, column): DashboardExercise => {
    const item = work.assignment.items[column]
    const rows = work.active.filter(({ progress }) => progress[column].drawn)
    const scores = rows.map(({ score }) => score.items[column])
    const attempted = scores.filter((score) => score.attempts > 0)
    const progress = rows.map((row) => row.progress[column])
    return {
      ...summarizeExercise(exercise),
      kind: item.kind,
      points: item.points,
      students: rows.length,
      attempted: attempted.length,
      solved: progress.filter(({ solved }) => solved).length,
      meanPercent: showScore(total(attempted.filter((score) => score.counted))).percent,
      failingChecks: failingChecks(exercise, groups, rows),
      ...(item.kind === 'question' && { practice: work.assignment.practice, measured: measureDifficulty(progress) }),
      ...(item.kind === 'written' && {
        marking: {
          marked: scores.filter((score) => hasScore(score) && !lacksMarks(score)).length,
          waiting: scores.filter((score) => awaitsMarks(score) || (hasScore(score) && lacksMarks(score))).length,
          onPaper: isOnPaper(item),
        },
      }),
    }
  })

  let matching = search ? work.rows.filter(({ student }) => matchesSearch(student, search)) : work.rows
  if (mistake) {
    const group = groups.find(({ id }) => id === mistake)
    const members = new Set(group?.members.map(({ student }) => student.id))
    matching = matching.filter(({ student }) => members.has(student.id))
  }
  const shown = pageOf(matching, page)
  return {
    ...shown,
    students: work.active.length,
    exercises,
    rows: shown.rows.map(({ student, score }) => ({
      student,
      excused: score.terms.excused,
      cells: score.items.map(showItemScore),
      score: showScore(score),
    })),
  }
}
