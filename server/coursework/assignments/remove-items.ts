import type { AssignmentItem } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { WITH_CONTENT } from '../../people/accounts/confinement'
import { worksOfAny } from '../../people/whose-work'

/**
 * An item on which a student has work, a draft or points is never deleted: it is withdrawn if `withdraw` allows, and
 * otherwise refused. Any other goes, together with what staff sent to try it out.
 */
export function removeItems(ctx: Context, courseId: string, items: AssignmentItem[], withdraw = false): Promise<void> {
  const ids = items.map((item) => item.id)
  return ctx.transaction(async () => {
    // The lock keeps a submission from arriving between the check and the deletion.
    await ctx.db.$executeRaw`select from "AssignmentItem" where id = any(${ids}::uuid[]) for update`
    const student = { enrolments: { some: { courseId, role: 'student' as const } } }
    const worked = await ctx.db.assignmentItem.findMany({
      where: {
        id: { in: ids },
        OR: [
          { works: { some: { AND: [worksOfAny(student), WITH_CONTENT] } } },
          { drafts: { some: { user: student } } },
          { overrides: { some: { user: student } } },
        ],
      },
    })
    if (worked.length > 0 && !withdraw) {
      throw new AppError('has-submissions', `Students have work on ${worked[0].exercise}, so it cannot be removed.`)
    }
    const kept = worked.map(({ id }) => id)
    await ctx.db.assignmentItem.updateMany({ where: { id: { in: kept } }, data: { withdrawnAt: ctx.now() } })
    await ctx.db.assignmentItem.deleteMany({ where: { id: { in: ids, notIn: kept } } })
  })
}
