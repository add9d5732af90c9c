import { notFound } from 'next/navigation'
import { getCategories } from '@/server/coursework/categories/grading-rules'
import { FIXED_PACK } from '@/grader/fixed-question'
import { listQuestions } from '@/server/coursework/fixed-questions/list-questions'
import { listCoursePacks, type PackSummary } from '@/server/coursework/packs/list-course-packs'
import { getCourse } from '@/server/people/courses/get-course'
import type { AssignmentFormSetting } from '@/ui/assignments/assignment-form'
import { getTranslations } from './i18n'
import { load } from './session'

/** The course's fixed questions, offered as one pack. */
async function ownQuestions(course: string): Promise<PackSummary[]> {
  const t = await getTranslations('fixedQuestions')
  const questions = (await load(listQuestions, { course })).map(({ id, title, points }) => ({
    id,
    title: { en: title },
    difficulty: null,
    maxPoints: points,
  }))
  if (questions.length === 0) return []
  const title = { en: t('pack') }
  return [{ id: FIXED_PACK, version: '', title, builtIn: false, languages: [], exercises: [], questions }]
}

/** For the pages that make and edit an assignment, which only an instructor sees. */
export async function loadAssignmentForm(slug: string): Promise<AssignmentFormSetting> {
  const course = await load(getCourse, { course: slug })
  if (course.role !== 'instructor') notFound()
  const packs = await load(listCoursePacks, { course: slug })
  const { categories } = await load(getCategories, { course: slug })
  return { course, categories, packs: [...(await ownQuestions(slug)), ...packs] }
}
