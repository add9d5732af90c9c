import { requireRole, visibleEnrolments, type Actor } from '../access'
import { linkableIn } from '../accounts/confinement'
import type { Context } from '../../base/context'
import { matchesSearch } from '../../base/text'
import { findMember } from './find-member'
import { findMembers, type Member } from './list-members'
import { pageOf, type ListQuery, type Paged } from '../../base/paging'
import { listedDetails } from './listed-details'
import { linksUnder, WAITING } from './member-links'

export const peopleGroups = ['students', 'staff', 'dropped'] as const
export type PeopleGroup = (typeof peopleGroups)[number]

export interface PeoplePage extends Paged<Member & { waiting: boolean }> {
  counts: Record<PeopleGroup, number>
  /** How many members cannot get in yet. */
  waiting: number
  /** How many one-time links still work, of those that an instructor may end. */
  liveLinks: number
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
    where: { AND: [visibleEnrolments(access), WAITING] },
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
    liveLinks:
      access.role === 'instructor' ? await ctx.db.signInLink.count({ where: linksUnder(ctx, access.course.id) }) : 0,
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
  link: { byMail: boolean; toHandOut: boolean; live: number }
  /** What the account itself says, where the roster says otherwise. */
  ownDetails: string[]
}

export async function getMember(
  ctx: Context,
  actor: Actor,
  ref: { course: string; userId: string },
): Promise<MemberDetails> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const { user, assistedSections, droppedAt, ...enrolment } = await findMember(ctx, course.id, ref.userId)
  const { id, email, lastSignInAt } = user
  const listed = listedDetails(enrolment, user)
  const live = await ctx.db.signInLink.count({ where: { ...linksUnder(ctx, course.id), userId: id } })
  const { role, sectionId, limitedToSections, extraLateDays, extraTimePercent } = enrolment
  const linkable = (await ctx.db.user.count({ where: { id, ...linkableIn(course.id) } })) > 0
  return {
    id,
    ...listed,
    ownDetails: (['name', 'email', 'login', 'studentId'] as const).flatMap(
      (field) => (user[field] !== listed[field] && user[field]) || [],
    ),
    lastSignInAt,
    role,
    sectionId,
    limitedToSections,
    extraLateDays,
    extraTimePercent,
    dropped: droppedAt !== null,
    assistedSectionIds: assistedSections.map((row) => row.sectionId),
    unconfirmed: email !== null && lastSignInAt !== null && !user.emailVerified,
    link: { byMail: ctx.mail !== null && email !== null && !user.isSample, toHandOut: linkable, live },
  }
}
