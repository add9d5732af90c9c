import type { AssignmentItem } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { WITH_CONTENT } from '../../people/accounts/confinement'

/** Refuses if a student has work, a draft or points on any of them. What staff sent to try an exercise out goes with it. */
export function removeItems(ctx: Context, courseId: string, items: AssignmentItem[]): Promise<void> {
  const ids = items.map((item) => item.id)
  return ctx.transaction(async () => {
    // The lock keeps a submission from arriving between the check and the deletion.
    await ctx.db.$executeRaw`select from "AssignmentItem" where id = any(${ids}::uuid[]) for update`
    const student = { enrolments: { some: { courseId, role: 'student' as const } } }
    const work = await ctx.db.assignmentItem.findFirst({
      where: {
        id: { in: ids },
        OR: [
          { works: { some: { owner: student, ...WITH_CONTENT } } },
          { drafts: { some: { user: student } } },
          { overrides: { some: { user: student } } },
        ],
      },
    })
    if (work) {
      throw new AppError('has-submissions', `Students have work on ${work.exercise}, so it cannot be removed.`)
    }
    await ctx.db.assignmentItem.deleteMany({ where: { id: { in: ids } } })
  })
}
