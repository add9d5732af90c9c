import type { Prisma } from '../../../prisma/generated/client'
import { requireRole, visibleEnrolments, type Actor, type CourseAccess, type Role } from '../access'
import type { Context } from '../../base/context'
import { byName } from '../../base/text'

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

export async function findMembers(
  ctx: Context,
  access: CourseAccess,
  where: Prisma.EnrolmentWhereInput,
): Promise<Member[]> {
  const enrolments = await ctx.db.enrolment.findMany({
    where: { AND: [visibleEnrolments(access), where] },
    select: { id: true },
  })
  // As one text: joining a large class row by row would take Prisma a fifth of a dashboard's time.
  const [{ json }] = await ctx.db.$queryRaw<{ json: string | null }[]>`
    select json_agg(member order by member.id)::text as json from (
      select u.id, coalesce(e."listedName", u.name) as name, coalesce(e."listedEmail", u.email, u."listedEmail") as email,
        coalesce(e."listedLogin", u.login) as login, coalesce(e."listedStudentId", u."studentId") as "studentId",
        s.name as section, e.role, e."droppedAt" is not null as dropped
      from unnest(${enrolments.map(({ id }) => id)}::uuid[]) as chosen(id)
      join "Enrolment" e using (id) join "User" u on u.id = e."userId" left join "Section" s on s.id = e."sectionId"
    ) member`
  const members: Member[] = JSON.parse(json ?? '[]')
  return members.sort((a, b) => byName(a.name, b.name))
}

/** The rows of a dashboard or an export. */
export function visibleStudents(ctx: Context, access: CourseAccess): Promise<Member[]> {
  return findMembers(ctx, access, { role: 'student', droppedAt: null })
}

export async function listMembers(ctx: Context, actor: Actor, ref: { course: string }): Promise<Member[]> {
  return findMembers(ctx, await requireRole(ctx, actor, ref.course, 'assistant'), {})
}
