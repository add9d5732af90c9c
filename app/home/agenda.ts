import type { AssignedExercise, AssignmentView } from '@/server/assignments/assignment-view'
import type { CourseView } from '@/server/courses/course-view'

export interface Work {
  course: CourseView
  assignment: AssignmentView
}

export function isSolved({ score }: AssignedExercise): boolean {
  return score.counted?.verdict === 'accepted'
}

/** The exercise to work on: one that was started comes before a new one. */
export function nextExercise({ exercises, attemptLimit }: AssignmentView): AssignedExercise | undefined {
  const left = exercises.filter(
    (exercise) => !isSolved(exercise) && exercise.score.attempts < (attemptLimit ?? Infinity),
  )
  return left.find(({ score }) => score.attempts > 0) ?? left[0]
}

/** What a student can still earn points on: what is on time first, by due time. */
export function stillToDo(work: Work[]): Work[] {
  const due = ({ assignment }: Work): number => assignment.dueAt?.getTime() ?? Number.MAX_SAFE_INTEGER
  const late = ({ assignment }: Work): number => Number(assignment.phase === 'late')
  return work
    .filter(
      ({ course, assignment }) =>
        course.role === 'student' && ['open', 'late'].includes(assignment.phase) && nextExercise(assignment),
    )
    .sort((a, b) => late(a) - late(b) || due(a) - due(b))
}
