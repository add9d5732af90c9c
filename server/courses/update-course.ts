import { z } from 'zod'
import { requireRole, type Actor } from '../access'
import type { Context } from '../context'
import { line, parseInput } from '../input'
import { timeZone } from '../time'
import { courseView, type CourseView } from './course-view'

const schema = z.object({
  course: z.string(),
  title: line.optional(),
  timeZone: timeZone.optional(),
  archived: z.boolean().optional(),
})

export async function updateCourse(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<CourseView> {
  const { course, role } = await requireRole(ctx, actor, input.course, 'instructor')
  const { title, timeZone, archived = course.archivedAt !== null } = parseInput(schema, input)
  const archivedAt = archived ? (course.archivedAt ?? ctx.now()) : null
  return courseView(
    await ctx.db.course.update({ where: { id: course.id }, data: { title, timeZone, archivedAt } }),
    role,
  )
}
