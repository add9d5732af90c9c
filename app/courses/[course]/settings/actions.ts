'use server'

import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, field } from '@/app/lib/action'
import { updateCourse } from '@/server/courses/update-course'
import { deleteSampleCourse } from '@/server/sample/delete-sample-course'

export const editCourse = action(
  z.object({
    course: z.string(),
    title: z.string(),
    timeZone: z.string(),
    lateDayBudget: field.numberOrZero,
    dropLowest: field.numberOrZero,
  }),
  updateCourse,
)

export const removeSampleCourse = action(z.object({ course: z.string() }), async (ctx, actor, ref) => {
  await deleteSampleCourse(ctx, actor, ref)
  redirect('/')
})
