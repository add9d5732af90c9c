import { z } from 'zod'
import { requireRole, requireUnarchived, type Actor } from '../access'
import { changes, recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { line, parseInput } from '../../base/input'
import { timeZone } from '../../base/time'
import { courseView, type CourseView } from './course-view'

const schema = z.object({
  title: line.optional(),
  timeZone: timeZone.optional(),
  lateDayBudget: z.int().min(0).max(365).optional(),
  dropLowest: z.int().min(0).max(100).optional(),
  archived: z.boolean().optional(),
})

export function updateCourse(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema> & { course: string },
): Promise<CourseView> {
  return ctx.transaction(async () => {
    const { course, role } = await requireRole(ctx, actor, input.course, 'instructor')
    const { archived = course.archivedAt !== null, ...fields } = parseInput(schema, input)
    if (Object.values(fields).some((value) => value !== undefined) && archived) requireUnarchived(course)
    const data = { ...fields, archivedAt: archived ? (course.archivedAt ?? ctx.now()) : null }
    const details = changes(course, data)
    if (Object.keys(details).length > 0) {
      await recordAudit(ctx, { action: 'course.changed', courseId: course.id, actorId: actor.id, details })
    }
    return courseView(await ctx.db.course.update({ where: { id: course.id }, data }), role)
  })
}
