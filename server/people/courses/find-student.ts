import { visibleEnrolments, type CourseAccess } from '../access'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'

/** A student of the course, dropped or not, whose work the actor may see. */
export async function findStudent(
  ctx: Context,
  access: CourseAccess,
  userId: string,
): Promise<{ id: string; name: string }> {
  if (!isId(userId)) throw notFound('student')
  const enrolment = await ctx.db.enrolment.findFirst({
    where: { AND: [visibleEnrolments(access), { userId, role: 'student' }] },
    select: { listedName: true, user: { select: { id: true, name: true } } },
  })
  if (!enrolment) throw notFound('student')
  return { id: enrolment.user.id, name: enrolment.listedName ?? enrolment.user.name }
}
