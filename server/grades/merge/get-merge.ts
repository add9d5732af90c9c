import type { Enrolment, User } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { isId } from '../../base/input'
import { matchesSearch } from '../../base/text'
import { requireRole, type Actor } from '../../people/access'
import { confinedTo } from '../../people/accounts/confinement'
import { findMembers, type Member } from '../../people/courses/list-members'
import type { PersonDetails } from '../../people/courses/listed-details'
import { worksOf } from '../../people/whose-work'

const MAX_CANDIDATES = 20

/** The account's own details, which say how the student signs in. */
export interface MergeSide extends PersonDetails {
  id: string
  lastSignInAt: Date | null
  submissions: number
  dropped: boolean
  /** It has another course, a right or a sign-on. */
  usedElsewhere: boolean
  /** A learning platform opens it and gets its scores, so it cannot leave the course. */
  onPlatform: boolean
}

export async function isOnPlatform(ctx: Context, courseId: string, userId: string): Promise<boolean> {
  return (await ctx.db.ltiMember.count({ where: { courseId, identity: { userId } } })) > 0
}

async function describe(
  ctx: Context,
  courseId: string,
  { user, droppedAt }: Enrolment & { user: User },
): Promise<MergeSide> {
  const { id, name, email, login, studentId, lastSignInAt } = user
  return {
    id,
    name,
    email,
    login,
    studentId,
    lastSignInAt,
    submissions: await ctx.db.submission.count({
      where: { work: worksOf(id), item: { assignment: { courseId } } },
    }),
    dropped: droppedAt !== null,
    usedElsewhere:
      (await ctx.db.user.count({ where: { id, ...confinedTo(courseId), identities: { none: {} } } })) === 0,
    onPlatform: await isOnPlatform(ctx, courseId, id),
  }
}

/** The better one to keep comes first: that which the student uses. An account that has been merged is left out. */
export async function getMergeSides(
  ctx: Context,
  actor: Actor,
  input: { course: string; userIds: string[] },
): Promise<MergeSide[]> {
  const { course } = await requireRole(ctx, actor, input.course, 'instructor')
  const sides: MergeSide[] = []
  const where = { courseId: course.id, role: 'student' as const, userId: { in: input.userIds.filter(isId) } }
  const members = await ctx.db.enrolment.findMany({ where, include: { user: true }, orderBy: { id: 'asc' } })
  for (const member of members) sides.push(await describe(ctx, course.id, member))
  const lastSeen = ({ lastSignInAt }: MergeSide): number => lastSignInAt?.getTime() ?? 0
  return sides.sort(
    (a, b) => Number(b.onPlatform) - Number(a.onPlatform) || lastSeen(b) - lastSeen(a) || b.submissions - a.submissions,
  )
}

/** Other students, dropped ones too. */
export async function findMergeCandidates(
  ctx: Context,
  actor: Actor,
  input: { course: string; userId: string; search: string },
): Promise<Member[]> {
  const students = await findMembers(ctx, await requireRole(ctx, actor, input.course, 'instructor'), {
    role: 'student',
  })
  return students.filter((one) => one.id !== input.userId && matchesSearch(one, input.search)).slice(0, MAX_CANDIDATES)
}
