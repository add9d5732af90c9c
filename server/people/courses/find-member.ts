import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'

/** Dropped or not. For instructors, who see everyone. */
export async function findMember(ctx: Context, courseId: string, userId: string) {
  const where = { courseId_userId: { courseId, userId } }
  const enrolment =
    isId(userId) &&
    (await ctx.db.enrolment.findUnique({ where, include: { user: true, section: true, assistedSections: true } }))
  if (!enrolment) throw notFound('member')
  return enrolment
}
