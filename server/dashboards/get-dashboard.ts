import type { ExerciseDescription, Localized } from '../../grader/pack'
import type { Actor } from '../access'
import { findAssignment, type AssignmentRef } from '../assignments/find-assignment'
import type { Context } from '../context'
import { visibleStudents, type Member } from '../courses/list-members'
import { localize, summarizeExercise, type ExerciseSummary } from '../packs/list-course-packs'
import { loadExercise } from '../packs/pack-versions'
import { loadScores } from '../scores/load-scores'
import { showItemScore, showScore, total, type ExactItemScore, type ItemScore, type Score } from '../scores/score'

export interface FailingCheck {
  check: string
  title: Localized<string>
  /** How many students' counted submission fails here first. */
  students: number
  /** One of those submissions. */
  exampleId: string
}

export interface DashboardExercise extends ExerciseSummary {
  /** Its weight in the assignment. */
  points: number
  /** How many students have submitted, and how many have an accepted submission that counts. */
  attempted: number
  solved: number
  /** The mean score of those who have submitted. */
  meanPercent: number
  /** The most common first. */
  failingChecks: FailingCheck[]
}

export interface Dashboard {
  assignment: { slug: string; title: string; dueAt: Date | null }
  exercises: DashboardExercise[]
  /** `cells` are in the order of `exercises`. */
  rows: { student: Member; cells: ItemScore[]; score: Score }[]
}

function failingChecks(exercise: ExerciseDescription, scores: ExactItemScore[]): FailingCheck[] {
  const failing = new Map<string, FailingCheck>()
  for (const { counted } of scores) {
    if (!counted?.failedCheck) continue
    const check = counted.failedCheck
    if (!failing.has(check)) {
      const described = exercise.checks.find(({ id }) => id === check)
      const title = described ? localize(exercise, described.titleKey, described.title) : { en: check }
      failing.set(check, { check, title, students: 0, exampleId: counted.id })
    }
    failing.get(check)!.students++
  }
  return [...failing.values()].sort((a, b) => b.students - a.students)
}

/** Students by exercises, for one assignment. */
export async function getDashboard(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<Dashboard> {
  const { access, assignment } = await findAssignment(ctx, actor, ref, 'assistant')
  const students = await visibleStudents(ctx, access)
  const ids = students.map((student) => student.id)
  const scores = await loadScores(ctx, access.course, assignment, ids)

  const exercises: DashboardExercise[] = []
  for (const [column, item] of assignment.items.entries()) {
    const exercise = await loadExercise(ctx, item)
    const attempted = scores.map((score) => score.items[column]).filter((score) => score.attempts > 0)
    exercises.push({
      ...summarizeExercise(exercise),
      points: item.points,
      attempted: attempted.length,
      solved: attempted.filter((score) => score.counted?.verdict === 'accepted').length,
      meanPercent: showScore(total(attempted.filter((score) => score.counted))).percent,
      failingChecks: failingChecks(exercise, attempted),
    })
  }
  return {
    assignment: { slug: assignment.slug, title: assignment.title, dueAt: assignment.dueAt },
    exercises,
    rows: students.map((student, row) => ({
      student,
      cells: scores[row].items.map(showItemScore),
      score: showScore(scores[row]),
    })),
  }
}
