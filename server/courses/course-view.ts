import type { Course } from '../../prisma/generated/client'
import type { Role } from '../access'

export interface CourseView {
  slug: string
  title: string
  timeZone: string
  isSample: boolean
  archived: boolean
  /** The actor's. */
  role: Role
}

export function courseView(course: Course, role: Role): CourseView {
  const { slug, title, timeZone, isSample } = course
  return { slug, title, timeZone, isSample, archived: course.archivedAt !== null, role }
}
