import type { AssignedExercise, AssignmentView } from '@/server/grades/overview/assignment-view'
import type { CourseView } from '@/server/people/courses/course-view'
import { isMarked } from '@/ui/lib/is-marked'
import { isPractice } from '@/ui/lib/is-practice'

export interface AgendaEntry {
  course: CourseView
  assignment: AssignmentView
}

export function isSolved({ score }: AssignedExercise): boolean {
  return score.counted?.verdict === 'accepted' && score.answer !== 'missing'
}

/** The code, and any written answer. */
export function isHandedIn({ score }: AssignedExercise): boolean {
  return (score.written || score.attempts > 0) && score.answer !== 'missing'
}

/** Nothing is handed in for it here. */
export function isOnPaper({ kind, question }: AssignedExercise): boolean {
  return kind === 'written' && !question
}

/** An exam on paper is still ahead until its time has passed or it is marked. */
function awaitsPaper({ phase, exercises }: AssignmentView): boolean {
  return phase === 'open' && exercises.some((exercise) => isOnPaper(exercise) && !isMarked(exercise.score))
}

export function isStarted({ score }: AssignedExercise): boolean {
  return score.attempts > 0 || score.answer === 'received'
}

export function needsCode({ score }: AssignedExercise, { attemptLimit }: AssignmentView): boolean {
  if (score.written || score.unscored) return false
  // While feedback is held back, handing in once is all that a student can be reminded of.
  return score.counted?.verdict !== 'accepted' && score.attempts < (score.held ? 1 : (attemptLimit ?? Infinity))
}

/** The exercise to work on: one that was started comes before a new one. */
export function nextExercise(assignment: AssignmentView): AssignedExercise | undefined {
  const left = assignment.exercises.filter(
    (exercise) => needsCode(exercise, assignment) || exercise.score.answer === 'missing',
  )
  return left.find(isStarted) ?? left[0]
}

/** Practice that is still open. */
export function toPractise(work: AgendaEntry[]): AgendaEntry[] {
  return work.filter(({ assignment }) => isPractice(assignment) && ['open', 'late'].includes(assignment.phase))
}

/** What is solved, used up or closed, the latest first. */
export function finished(work: AgendaEntry[]): AgendaEntry[] {
  const ahead = [...stillToDo(work), ...toPractise(work)]
  const begun = ({ assignment }: AgendaEntry): boolean => assignment.phase !== 'scheduled'
  return work.filter((one) => !ahead.includes(one) && begun(one)).reverse()
}

/** How long until a due time within a week, rounded down so that it never promises more time than there is. */
export function timeLeft(dueAt: Date, now: Date): [count: number, unit: 'minute' | 'hour' | 'day'] | undefined {
  const minutes = Math.floor((dueAt.getTime() - now.getTime()) / 60_000)
  if (minutes < 0 || minutes > 7 * 24 * 60) return undefined
  if (minutes < 120) return [minutes, 'minute']
  return minutes < 48 * 60 ? [Math.floor(minutes / 60), 'hour'] : [Math.floor(minutes / (24 * 60)), 'day']
}

/** What a student can still earn points on: what is on time first, by due time. */
export function stillToDo(work: AgendaEntry[]): AgendaEntry[] {
  const due = ({ assignment }: AgendaEntry): number => assignment.dueAt?.getTime() ?? Number.MAX_SAFE_INTEGER
  const late = ({ assignment }: AgendaEntry): number => Number(assignment.phase === 'late')
  return work
    .filter(
      ({ course, assignment }) =>
        course.role === 'student' &&
        ['open', 'late'].includes(assignment.phase) &&
        !assignment.excused &&
        (assignment.sealed || nextExercise(assignment) || awaitsPaper(assignment)),
    )
    .sort((a, b) => late(a) - late(b) || due(a) - due(b))
}
