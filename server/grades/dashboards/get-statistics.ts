import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { summarizeExercise, type ExerciseSummary } from '../../coursework/packs/list-course-packs'
import { hasScore, showScore, total, type ExactScore } from '../scores/score'
import { DAY, HOUR } from '../../base/time'
import { measureDifficulty, type MeasuredDifficulty } from './difficulty'
import { loadClass, type ClassRow, type ClassWork } from './load-class'
import type { Scope } from './scope'
import { byName } from '../../base/text'

const ATTEMPT_BINS = 6
const [DAYS, HOURS] = [14, 24]

/** Counts of submissions by how long before the student's own deadline they came, or without one how long ago. */
export interface Activity {
  hasDeadline: boolean
  /** Index 0 is the last 24 hours; the last one holds all that came earlier. */
  days: number[]
  /** Index 0 is the last hour. */
  hours: number[]
  late: number
}

export interface GroupSummary {
  students: number
  started: number
  solvedAll: number
  /** Over those who have a score. Null when nobody has. */
  meanPercent: number | null
}

export interface Statistics extends GroupSummary {
  /** Students with 0 to under 10%, 10 to under 20% and so on; the eleventh count is full marks. */
  scores: number[]
  /** Empty when no student is in a section. */
  sections: (GroupSummary & { name: string | null })[]
  /** `attempts` counts who solved it at the first attempt, the second and so on; the last count holds all later. */
  exercises: (ExerciseSummary & { scores: number[]; attempts: number[]; unsolved: number; written?: true })[]
  /** The hardest first. `students` is how many have it. */
  questions: (ExerciseSummary & { students: number; solved: number; measured: MeasuredDifficulty | null })[]
  activity: Activity
}

/** Values past the last bin go into it. */
function histogram(values: number[], bins: number): number[] {
  const counts = new Array<number>(bins).fill(0)
  for (const value of values) counts[Math.min(bins - 1, value)]++
  return counts
}

function distribution(scores: ExactScore[]): number[] {
  const tenth = ({ earned: [a, b], possible: [c, d] }: ExactScore): number => Number((10n * a * d) / (b * c))
  return histogram(scores.filter(({ possible }) => possible[0] > 0n).map(tenth), 11)
}

function scoresOf(rows: ClassRow[]): ExactScore[] {
  return rows.map(({ score }) => score).filter(({ items }) => items.some(hasScore))
}

function summarize(rows: ClassRow[]): GroupSummary {
  const scores = scoresOf(rows)
  return {
    students: rows.length,
    started: rows.filter(({ started }) => started).length,
    solvedAll: rows.filter(
      ({ started, progress }) => started && progress.every(({ drawn, solved }) => solved || !drawn),
    ).length,
    meanPercent: scores.length > 0 ? showScore(total(scores)).percent : null,
  }
}

function bySection(rows: ClassRow[]): Statistics['sections'] {
  const names = new Set(rows.map(({ student }) => student.section))
  const named = [...names].filter((name) => name !== null).sort(byName)
  return (named.length > 0 && names.has(null) ? [...named, null] : named).map((name) => ({
    name,
    ...summarize(rows.filter(({ student }) => student.section === name)),
  }))
}

function activityOf(rows: ClassRow[], hasDeadline: boolean, now: Date): Activity {
  const activity = { hasDeadline, days: histogram([], DAYS + 1), hours: histogram([], HOURS), late: 0 }
  // A team's work is in the row of each member.
  const seen = new Set<string>()
  for (const { attempts, score } of rows) {
    const end = (score.terms.dueAt ?? score.terms.closesAt ?? now).getTime()
    const answers = score.items.flatMap(({ written, answer }) => (written && answer ? answer : []))
    for (const { id, receivedAt } of [...attempts, ...answers]) {
      if (seen.has(id)) continue
      seen.add(id)
      const before = end - receivedAt.getTime()
      if (before < 0) activity.late++
      else activity.days[Math.min(DAYS, Math.floor(before / DAY))]++
      if (before >= 0 && before < HOURS * HOUR) activity.hours[Math.floor(before / HOUR)]++
    }
  }
  return activity
}

function questionsOf({ assignment, exercises, active }: ClassWork): Statistics['questions'] {
  const questions = exercises.flatMap((exercise, column) => {
    if (exercise.kind !== 'question' || assignment.practice) return []
    const progress = active.map((row) => row.progress[column]).filter(({ drawn }) => drawn)
    const solved = progress.filter((one) => one.solved).length
    return { ...summarizeExercise(exercise), students: progress.length, solved, measured: measureDifficulty(progress) }
  })
  return questions.sort((a, b) => (a.measured?.percent ?? 101) - (b.measured?.percent ?? 101))
}

export async function getStatistics(ctx: Context, actor: Actor, scope: Scope): Promise<Statistics> {
  const work = await loadClass(ctx, actor, scope)
  const { assignment, exercises, active } = work
  return {
    ...summarize(active),
    scores: distribution(scoresOf(active)),
    sections: bySection(active),
    exercises: exercises.map((exercise, column) => {
      const progress = active.map((row) => row.progress[column])
      const firstRight = progress
        .filter(({ solved }) => solved)
        .map(({ graded }) => graded.findIndex(({ verdict }) => verdict === 'accepted'))
      return {
        ...summarizeExercise(exercise),
        scores: distribution(active.map(({ score }) => score.items[column]).filter(hasScore)),
        attempts: histogram(firstRight, ATTEMPT_BINS),
        unsolved: progress.filter(({ failing }) => failing).length,
        ...(exercise.kind === 'written' && { written: true }),
      }
    }),
    questions: questionsOf(work),
    activity: activityOf(active, (assignment.dueAt ?? assignment.closesAt) !== null, ctx.now()),
  }
}
