import { requireRole, visibleEnrolments, type Actor } from '../access'
import { linkableIn } from '../accounts/confinement'
import type { Context } from '../../base/context'
import { matchesSearch } from '../../base/text'
import { findMember } from './find-member'
import { findMembers, type Member } from './list-members'
import { pageOf, type ListQuery, type Paged } from '../../base/paging'

export const peopleGroups = ['students', 'staff', 'dropped'] as const
export type PeopleGroup = (typeof peopleGroups)[number]

export interface PeoplePage extends Paged<Member & { waiting: boolean }> {
  counts: Record<PeopleGroup, number>
  /** How many members have never signed in. */
  waiting: number
  sendsMail: boolean
}

const groupOf = ({ dropped, role }: Member): PeopleGroup =>
  dropped ? 'dropped' : role === 'student' ? 'students' : 'staff'

export async function getPeoplePage(
  ctx: Context,
  actor: Actor,
  { course, group = 'students', search = '', page }: ListQuery & { course: string; group?: PeopleGroup },
): Promise<PeoplePage> {
  const access = await requireRole(ctx, actor, course, 'assistant')
  const members = (await findMembers(ctx, access, {})).filter((member) => !search || matchesSearch(member, search))
  const waiting = await ctx.db.enrolment.findMany({
    where: { AND: [visibleEnrolments(access), { user: { lastSignInAt: null, isSample: false } }] },
    select: { userId: true, droppedAt: true },
  })
  const waitingIds = new Set(waiting.map(({ userId }) => userId))
  const inGroup = (name: PeopleGroup): Member[] => members.filter((member) => groupOf(member) === name)
  const rows = inGroup(group).map((member) => ({ ...member, waiting: waitingIds.has(member.id) }))
  return {
    ...pageOf(rows, page),
    counts: {
      students: inGroup('students').length,
      staff: inGroup('staff').length,
      dropped: inGroup('dropped').length,
    },
    waiting: waiting.filter(({ userId, droppedAt }) => !droppedAt && userId !== actor.id).length,
    sendsMail: ctx.mail !== null,
  }
}

export interface MemberDetails extends Omit<Member, 'section'> {
  sectionId: string | null
  limitedToSections: boolean
  assistedSectionIds: string[]
  extraLateDays: number
  extraTimePercent: number
  lastSignInAt: Date | null
  /** Whether the account is in use under an address that nothing has confirmed. */
  unconfirmed: boolean
  /** How the actor can get them a one-time link. */
  link: { byMail: boolean; toHandOut: boolean }
}

export async function getMember(
  ctx: Context,
  actor: Actor,
  ref: { course: string; userId: string },
): Promise<MemberDetails> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const { user, assistedSections, droppedAt, ...enrolment } = await findMember(ctx, course.id, ref.userId)
  const { id, name, email, login, studentId, lastSignInAt } = user
  const { role, sectionId, limitedToSections, extraLateDays, extraTimePercent } = enrolment
  const linkable = (await ctx.db.user.count({ where: { id, ...linkableIn(course.id) } })) > 0
  return {
    id,
    name,
    email,
    login,
    studentId,
    lastSignInAt,
    role,
    sectionId,
    limitedToSections,
    extraLateDays,
    extraTimePercent,
    dropped: droppedAt !== null,
    assistedSectionIds: assistedSections.map((row) => row.sectionId),
    unconfirmed: email !== null && lastSignInAt !== null && !user.emailVerified,
    link: { byMail: ctx.mail !== null && email !== null && !user.isSample, toHandOut: linkable },
  }
}
