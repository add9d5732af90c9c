import { z } from 'zod'
import { requireRole, type Actor } from '../access'
import type { Context } from '../context'
import { AppError, notFound } from '../errors'
import { parseInput } from '../input'

const schema = z.object({
  course: z.string(),
  userId: z.guid(),
  role: z.enum(['student', 'assistant', 'instructor']).optional(),
  dropped: z.boolean().optional(),
})

export async function updateMember(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  const { course } = await requireRole(ctx, actor, input.course, 'instructor')
  const { userId, role, dropped } = parseInput(schema, input)
  await ctx.transaction(async () => {
    // Or two instructors could each remove the other at the same moment.
    await ctx.db.$executeRaw`select from "Course" where id = ${course.id}::uuid for no key update`
    const droppedAt = dropped === undefined ? undefined : dropped ? ctx.now() : null
    const where = { courseId: course.id, userId }
    if ((await ctx.db.enrolment.count({ where })) === 0) throw notFound('member')
    await ctx.db.enrolment.updateMany({ where, data: { role, droppedAt } })
    if ((await ctx.db.enrolment.count({ where: { courseId: course.id, role: 'instructor', droppedAt: null } })) === 0) {
      throw new AppError('last-instructor', 'A course needs at least one instructor.')
    }
  })
}
