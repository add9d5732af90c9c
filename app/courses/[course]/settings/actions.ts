'use server'

import { revalidatePath } from 'next/cache'
import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { savedValues } from '@/server/base/changed-fields'
import { dismissNewCheckers } from '@/server/coursework/packs/new-checkers'
import { updateCategoriesFromForm } from '@/server/grades/edits/category-edits'
import { updateCourseFromForm } from '@/server/grades/edits/course-edits'
import { confirmation } from '@/server/grades/preview/confirm-change'
import { deleteSampleCourse } from '@/server/operations/sample/delete-sample-course'
import { copyCourse } from '@/server/people/courses/copy-course'
import { endStudentView, startStudentView } from '@/server/people/courses/student-view'
import { updateCourse } from '@/server/people/courses/update-course'
import { paths } from '@/ui/lib/paths'

export const editCourse = action(
  confirmation.extend({
    ...savedValues.shape,
    course: z.string(),
    title: z.string(),
    timeZone: z.string(),
    lateDayBudget: field.numberOrZero,
    dropLowest: field.numberOrZero,
  }),
  updateCourseFromForm,
)

const category = z.object({ id: z.string(), name: z.string().trim(), weight: z.number(), dropLowest: z.number() })

export const editCategories = action(
  confirmation.extend({
    ...savedValues.shape,
    course: z.string(),
    categories: field.json(z.array(category)),
    assignments: field.json(z.array(z.object({ slug: z.string(), categoryId: z.string().nullable() }))),
    scale: field.json(z.array(z.object({ grade: z.string().trim(), from: z.number() }))),
  }),
  updateCategoriesFromForm,
)

export const dismissCheckersNotice = action(z.object({ course: z.string() }), dismissNewCheckers)

export const removeSampleCourse = action(z.object({ course: z.string() }), async (ctx, actor, ref) => {
  await deleteSampleCourse(ctx, actor, ref)
  redirect('/')
})

export const setArchived = action(z.object({ course: z.string(), archived: field.checkbox }), updateCourse)

export const copyToNewTerm = action(
  z.object({ course: z.string(), title: z.string(), slug: z.string(), days: field.numberOrZero }),
  async (ctx, actor, input) => {
    const { slug } = await copyCourse(ctx, actor, input)
    redirect(paths.course(slug))
  },
)

export const viewAsStudent = action(z.object({ course: z.string() }), async (ctx, actor, ref) => {
  await startStudentView(ctx, actor, ref)
  revalidatePath('/', 'layout')
  redirect(paths.course(ref.course))
})

export const leaveStudentView = action(z.object({}), (ctx, actor) => endStudentView(ctx, actor))
