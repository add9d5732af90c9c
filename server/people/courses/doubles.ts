import { requireRole, type Actor } from '../access'
import { WITH_CONTENT } from '../accounts/confinement'
import type { Context } from '../../base/context'
import { alikePairs } from './likeness'
import { findMembers, type Member } from './list-members'

/** The ids of the members who have handed in, drafted or started something in the course, or have points by hand. */
export async function membersWithWork(ctx: Context, courseId: string): Promise<Set<string>> {
  const item = { assignment: { courseId } }
  const OR = [
    { works: { some: { ...WITH_CONTENT, item } } },
    { teams: { some: { team: { works: { some: { ...WITH_CONTENT, item } } } } } },
    { drafts: { some: { item } } },
    { overrides: { some: { item } } },
    { examStarts: { some: item } },
  ]
  const rows = await ctx.db.enrolment.findMany({ where: { courseId, user: { OR } }, select: { userId: true } })
  return new Set(rows.map(({ userId }) => userId))
}

export type Double = Member & { hasWork: boolean }

/** Students who could be one person. A dropped account counts while it has work, since that may be the person's. */
export async function listDoubles(ctx: Context, actor: Actor, ref: { course: string }): Promise<[Double, Double][]> {
  const access = await requireRole(ctx, actor, ref.course, 'instructor')
  const courseId = access.course.id
  const students = await findMembers(ctx, access, { role: 'student' })
  const listed = await ctx.db.enrolment.findMany({
    where: { courseId, listedName: { not: null }, droppedAt: null },
    select: { userId: true },
  })
  const listedIds = new Set(listed.map(({ userId }) => userId))
  const pairs = alikePairs(students.map((student) => ({ ...student, listed: listedIds.has(student.id) })))
  if (pairs.length === 0) return []
  const withWork = await membersWithWork(ctx, courseId)
  const describe = (member: Member): Double => ({ ...member, hasWork: withWork.has(member.id) })
  return pairs
    .map(([a, b]): [Double, Double] => [describe(a), describe(b)])
    .filter((pair) => pair.some(({ dropped }) => !dropped) && pair.every(({ dropped, hasWork }) => !dropped || hasWork))
}
