export const paths = {
  course: (course: string): string => `/courses/${course}`,
  assignment: (course: string, assignment: string): string => `/courses/${course}/assignments/${assignment}`,
  /** `exercise` is `pack/exercise`. */
  exercise: (course: string, assignment: string, exercise: string): string =>
    `${paths.assignment(course, assignment)}/exercises/${exercise}`,
  reading: (course: string, assignment: string, pack: string): string =>
    `${paths.assignment(course, assignment)}/reading/${pack}`,
  submission: (course: string, id: string): string => `/courses/${course}/submissions/${id}`,
  dashboard: (course: string, assignment: string): string => `/courses/${course}/dashboard?assignment=${assignment}`,
}

/** The props of a page whose address has these parameters. */
export interface RouteProps<Name extends string = never> {
  params: Promise<Record<Name, string>>
  searchParams: Promise<Record<string, string | string[] | undefined>>
}
