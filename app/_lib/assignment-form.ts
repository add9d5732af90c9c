import { notFound } from 'next/navigation'
import { getCategories } from '@/server/coursework/categories/grading-rules'
import { listCoursePacks } from '@/server/coursework/packs/list-course-packs'
import { getCourse } from '@/server/people/courses/get-course'
import type { AssignmentFormSetting } from '@/ui/assignments/assignment-form'
import { load } from './session'

/** For the pages that make and edit an assignment, which only an instructor sees. */
export async function loadAssignmentForm(slug: string): Promise<AssignmentFormSetting> {
  const course = await load(getCourse, { course: slug })
  if (course.role !== 'instructor') notFound()
  const packs = await load(listCoursePacks, { course: slug })
  const { categories } = await load(getCategories, { course: slug })
  return { course, categories, packs }
}
