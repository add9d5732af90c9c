import type { Prisma } from '../../prisma/generated/client'
import { requireRole, visibleEnrolments, type Actor, type CourseAccess, type Role } from '../access'
import type { Context } from '../context'

export interface Member {
  /** The user's id. */
  id: string
  name: string
  email: string | null
  login: string | null
  studentId: string | null
  section: string | null
  role: Role
  dropped: boolean
}

const byName = new Intl.Collator('en', { numeric: true })

export async function findMembers(
  ctx: Context,
  access: CourseAccess,
  where: Prisma.EnrolmentWhereInput,
): Promise<Member[]> {
  const enrolments = await ctx.db.enrolment.findMany({
    where: { AND: [visibleEnrolments(access), where] },
    select: {
      role: true,
      droppedAt: true,
      section: { select: { name: true } },
      user: { select: { id: true, name: true, email: true, login: true, studentId: true } },
    },
    orderBy: { userId: 'asc' },
  })
  return enrolments
    .map(({ user, role, section, droppedAt }) => ({
      ...user,
      role,
      section: section?.name ?? null,
      dropped: droppedAt !== null,
    }))
    .sort((a, b) => byName.compare(a.name, b.name))
}

/** The rows of a dashboard or an export. */
export function visibleStudents(ctx: Context, access: CourseAccess): Promise<Member[]> {
  return findMembers(ctx, access, { role: 'student', droppedAt: null })
}

export async function listMembers(ctx: Context, actor: Actor, ref: { course: string }): Promise<Member[]> {
  return findMembers(ctx, await requireRole(ctx, actor, ref.course, 'assistant'), {})
}
