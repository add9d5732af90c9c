import type { AssignmentItem } from '../../prisma/generated/client'
import type { Context } from '../context'
import { AppError } from '../errors'

/** Refuses if a student has submitted to any of them. What staff sent to try an exercise out goes with it. */
export function removeItems(ctx: Context, courseId: string, items: AssignmentItem[]): Promise<void> {
  const ids = items.map((item) => item.id)
  return ctx.transaction(async () => {
    // The lock keeps a submission from arriving between the check and the deletion.
    await ctx.db.$executeRaw`select from "AssignmentItem" where id = any(${ids}::uuid[]) for update`
    const work = await ctx.db.submission.findFirst({
      where: { itemId: { in: ids }, user: { enrolments: { some: { courseId, role: 'student' } } } },
      select: { item: true },
    })
    if (work) {
      throw new AppError(
        'has-submissions',
        `Students have submitted to ${work.item.exercise}, so it cannot be removed.`,
      )
    }
    await ctx.db.assignmentItem.deleteMany({ where: { id: { in: ids } } })
  })
}
