import type { Localized } from '../../../grader/pack'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import type { Member } from '../../people/courses/list-members'
import { summarizeExercise, type ExerciseSummary } from '../../coursework/packs/list-course-packs'
import { isOnPaper } from '../../coursework/assignments/written-item'
import { matchesSearch } from '../../base/text'
import { awaitsMarks, hasScore, showItemScore, showScore, total, type ItemScore, type Score } from '../scores/score'
import { checkTitle, groupMistakes } from './group-mistakes'
import { loadClass } from './load-class'
import { pageOf, type Paged } from '../../base/paging'
import type { ExerciseProgress } from './progress'
import type { Scope } from './scope'
import type { ItemOutline } from '../../coursework/assignments/item-outline'

export interface FailingCheck {
  check: string
  title: Localized<string>
  /** How many students have not solved the exercise, and whose newest submission fails here first. */
  students: number
  /** One of those submissions. */
  exampleId: string
}

export interface DashboardExercise extends ExerciseSummary {
  /** Its weight in the assignment. */
  points: number
  /** How many students have submitted, and how many have solved it. */
  attempted: number
  solved: number
  /** The mean score of those who have submitted. */
  meanPercent: number
  /** The most common first. */
  failingChecks: FailingCheck[]
  /** Of a written item: how many students have points, and how many have an answer that waits for them. */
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

function failingChecks(exercise: ItemOutline, progress: ExerciseProgress[]): FailingCheck[] {
  const checks = new Map<string, FailingCheck>()
  for (const { failing } of progress) {
    if (!failing?.failedCheck) continue
    const check = failing.failedCheck
    if (!checks.has(check)) {
      checks.set(check, { check, title: checkTitle(exercise, check), students: 0, exampleId: failing.id })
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
  const exercises = work.exercises.map((exercise, column): DashboardExercise => {
    const item = work.assignment.items[column]
    const scores = work.active.map(({ score }) => score.items[column])
    const attempted = scores.filter((score) => score.attempts > 0)
    const progress = work.active.map((row) => row.progress[column])
    return {
      ...summarizeExercise(exercise),
      points: item.points,
      attempted: attempted.length,
      solved: progress.filter(({ solved }) => solved).length,
      meanPercent: showScore(total(attempted.filter((score) => score.counted))).percent,
      failingChecks: failingChecks(exercise, progress),
      ...(item.kind === 'written' && {
        marking: {
          marked: scores.filter(hasScore).length,
          waiting: scores.filter(awaitsMarks).length,
          onPaper: isOnPaper(item),
        },
      }),
    }
  })

  let matching = search ? work.rows.filter(({ student }) => matchesSearch(student, search)) : work.rows
  if (mistake) {
    const group = groupMistakes(work).find(({ id }) => id === mistake)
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
