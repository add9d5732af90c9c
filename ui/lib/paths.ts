export const paths = {
  course: (course: string): string => `/courses/${course}`,
  assignment: (course: string, assignment: string): string => `/courses/${course}/assignments/${assignment}`,
  /** `exercise` is `pack/exercise`. */
  exercise: (course: string, assignment: string, exercise: string): string =>
    `${paths.assignment(course, assignment)}/exercises/${exercise}`,
  /** One student's numbers for a question, with the key. */
  variant: (course: string, assignment: string, question: string, student: string): string =>
    `${paths.exercise(course, assignment, question)}/variants/${student}`,
  reading: (course: string, assignment: string, pack: string): string =>
    `${paths.assignment(course, assignment)}/reading/${pack}`,
  /** Serves the files that the exercise's texts and its pack's reading link to. */
  attachment: (course: string, assignment: string, exercise: string): string =>
    `/api/v1${paths.exercise(course, assignment, exercise)}/attachment`,
  categories: (course: string): string => `/courses/${course}/settings/categories`,
  questions: (course: string): string => `/courses/${course}/questions`,
  packs: (course: string): string => `/courses/${course}/packs`,
  /** An exercise as a student would meet it, outside any assignment. */
  preview: (course: string, exercise: string): string => `${paths.packs(course)}/${exercise}`,
  previewAttachment: (course: string, pack: string): string => `/api/v1${paths.packs(course)}/${pack}/attachment`,
  submission: (course: string, id: string): string => `/courses/${course}/submissions/${id}`,
  dashboard: (course: string, assignment: string): string => `/courses/${course}/dashboard?assignment=${assignment}`,
}

/** The props of a page whose address has these parameters. */
export interface RouteProps<Name extends string = never> {
  params: Promise<Record<Name, string>>
  searchParams: Promise<Record<string, string | string[] | undefined>>
}
