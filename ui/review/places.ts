import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import { paths } from '@/ui/lib/paths'

export type PlaceParams = 'course' | 'assignment' | 'pack' | 'exercise'

export function placeOf({ course, assignment, pack, exercise }: Record<PlaceParams, string>): ExerciseRef {
  return { course, assignment, exercise: `${pack}/${exercise}` }
}

export const reviewPaths = {
  exercise: ({ course, assignment, exercise }: ExerciseRef): string => paths.exercise(course, assignment, exercise),
  answer: (place: ExerciseRef): string => `${reviewPaths.exercise(place)}/answer`,
  feedback: (place: ExerciseRef): string => `${reviewPaths.exercise(place)}/feedback`,
  overview: (course: string): string => `${paths.course(course)}/review`,
  requests: (course: string): string => `${reviewPaths.overview(course)}/requests`,
  queue: ({ course, assignment, exercise }: ExerciseRef): string =>
    `${reviewPaths.overview(course)}/${assignment}/${exercise}`,
  marking: (place: ExerciseRef, student: string): string => `${reviewPaths.queue(place)}/${student}`,
}
