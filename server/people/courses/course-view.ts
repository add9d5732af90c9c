import type { Course } from '../../../prisma/generated/client'
import type { Role } from '../access'

export interface CourseView {
  slug: string
  title: string
  timeZone: string
  lateDayBudget: number
  dropLowest: number
  isSample: boolean
  archived: boolean
  /** The actor's. */
  role: Role
}

export function courseView(course: Course, role: Role): CourseView {
  const { slug, title, timeZone, lateDayBudget, dropLowest, isSample } = course
  return { slug, title, timeZone, lateDayBudget, dropLowest, isSample, archived: course.archivedAt !== null, role }
}
