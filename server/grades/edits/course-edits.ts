import { changedFields, type FormValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import { requireRole, type Actor } from '../../people/access'
import type { CourseView } from '../../people/courses/course-view'
import { updateCourse } from '../../people/courses/update-course'
import { confirmChange, courseScope, type PreviewNote } from '../preview/confirm-change'

type CourseSettings = Pick<CourseView, 'title' | 'timeZone' | 'lateDayBudget' | 'dropLowest'>

export function courseValues({ title, timeZone, lateDayBudget, dropLowest }: CourseSettings): CourseSettings {
  return { title, timeZone, lateDayBudget, dropLowest }
}

type CourseForm = CourseSettings & { course: string; saved?: FormValues; confirmed?: string }

export async function updateCourseFromForm(ctx: Context, actor: Actor, input: CourseForm): Promise<void> {
  async function change(): Promise<PreviewNote[]> {
    const { course } = await requireRole(ctx, actor, input.course, 'instructor')
    const changed = changedFields(input, courseValues(course))
    await updateCourse(ctx, actor, { ...changed, course: input.course })
    const dated = [{ opensAt: { not: null } }, { dueAt: { not: null } }, { closesAt: { not: null } }]
    const count = await ctx.db.assignment.count({ where: { courseId: course.id, OR: dated } })
    return changed.timeZone && count > 0 ? [{ key: 'timeZone', values: { zone: changed.timeZone } }] : []
  }
  const scope = await courseScope(ctx, actor, input)
  await confirmChange(ctx, { ...scope, confirmed: input.confirmed, notes: (notes) => notes }, change)
}
