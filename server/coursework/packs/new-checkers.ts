// The notice that an upgrade has given a course's assignments new built-in checkers.
import type { Context } from '../../base/context'
import { requireRole, type Actor } from '../../people/access'

export interface NewCheckers {
  slug: string
  title: string
  /** How many of its submissions an earlier version graded. */
  behind: number
}

export async function listNewCheckers(ctx: Context, actor: Actor, ref: { course: string }): Promise<NewCheckers[]> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  return ctx.db.$queryRaw<NewCheckers[]>`
    select slug, title, (
      select count(*)::int from "AssignmentItem" item join "Submission" s on s."itemId" = item.id
      where item."assignmentId" = a.id and item."withdrawnAt" is null and s."packVersionId" <> item."packVersionId"
    ) as behind
    from "Assignment" a where "courseId" = ${course.id}::uuid and "checkersChangedAt" is not null order by "dueAt", id`
}

/** For all the course's instructors. The audit log keeps the record. */
export async function dismissNewCheckers(ctx: Context, actor: Actor, ref: { course: string }): Promise<void> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  await ctx.db.assignment.updateMany({ where: { courseId: course.id }, data: { checkersChangedAt: null } })
}
