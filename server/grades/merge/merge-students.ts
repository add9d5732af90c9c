import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { recordAudit } from '../../base/record-audit'
import type { Clash } from '../../coursework/merge/move'
import { deleteIfEmptied, moveMember } from '../../coursework/merge/move-member'
import type { Actor } from '../../people/access'
import { confinedTo } from '../../people/accounts/confinement'
import { signInName } from '../../people/accounts/sign-in-name'
import { findMember } from '../../people/courses/find-member'
import { listedDetails, type PersonDetails } from '../../people/courses/listed-details'
import { requireManager } from '../../people/courses/lock-course'
import { inRosterTransaction } from '../../people/rosters/apply-roster'
import { confirmChange, type PreviewNote } from '../preview/confirm-change'
import { isOnPlatform } from './get-merge'

type Member = Awaited<ReturnType<typeof findMember>>

interface Merged {
  /** How the course lists the student from now on. */
  listed: PersonDetails
  kept: Member
  gone: Member
  deleted: boolean
  clashes: Clash[]
}

/** The one that a roster has named, and of two such the current or else the newer one. */
function rosterFirst(members: Member[]): Member[] {
  const rank = ({ listedName, droppedAt }: Member): number => (listedName ? 2 : 0) + (droppedAt ? 0 : 1)
  return members.toSorted((a, b) => rank(b) - rank(a) || b.createdAt.getTime() - a.createdAt.getTime())
}

/** Whoever proves an address or a login gets its account. So only one that this course looks after takes any over. */
async function fillBlanks(ctx: Context, { courseId, user }: Member, { user: gone }: Member): Promise<void> {
  await ctx.db.user.updateMany({
    where: { id: user.id, ...confinedTo(courseId), identities: { none: {} } },
    data: {
      ...(user.email === null && { email: gone.email, emailVerified: false }),
      login: user.login ?? gone.login,
      studentId: user.studentId ?? gone.studentId,
    },
  })
}

/** So that the exports and the next import know the student by either account's identifiers. */
async function storeListing(ctx: Context, kept: Member, gone: Member): Promise<PersonDetails> {
  const members = rosterFirst([kept, gone])
  const [first, second] = members.map((member) => listedDetails(member, member.user))
  const { id, user } = await findMember(ctx, kept.courseId, kept.userId)
  const listed = {
    name: first.name,
    email: first.email ?? second.email,
    login: first.login ?? second.login,
    studentId: first.studentId ?? second.studentId,
  }
  const unlessOwn = (field: keyof PersonDetails): string | null =>
    listed[field] === user[field] ? null : listed[field]
  await ctx.db.enrolment.update({
    where: { id },
    data: {
      sectionId: members[0].sectionId ?? members[1].sectionId,
      listedName: listed.name,
      listedEmail: unlessOwn('email'),
      listedLogin: unlessOwn('login'),
      listedStudentId: unlessOwn('studentId'),
    },
  })
  return listed
}

async function merge(ctx: Context, actor: Actor, courseId: string, { keptId, goneId }: MergeInput): Promise<Merged> {
  await ctx.db.$executeRaw`select from "User" where id in (${keptId}::uuid, ${goneId}::uuid) order by id for update`
  const [kept, gone] = [await findMember(ctx, courseId, keptId), await findMember(ctx, courseId, goneId)]
  if (
    kept.id === gone.id ||
    kept.role !== 'student' ||
    gone.role !== 'student' ||
    (await isOnPlatform(ctx, courseId, goneId))
  ) {
    throw new AppError(
      'cannot-merge',
      'Only two students can be merged, and one that a learning platform brought must stay.',
    )
  }
  const clashes = await moveMember(ctx, { courseId, fromId: goneId, toId: keptId })
  await ctx.db.signInLink.deleteMany({ where: { userId: goneId, courseId } })
  const deleted = await deleteIfEmptied(ctx, goneId, keptId)
  if (deleted) await fillBlanks(ctx, kept, gone)
  const listed = await storeListing(ctx, kept, gone)

  const event = { action: 'member.merged', courseId, actorId: actor.id, subjectId: keptId } as const
  const { name, email, login, studentId } = gone.user
  const details = { mergedAccount: [name, email, login, studentId].filter(Boolean).join(', '), deleted }
  await recordAudit(
    ctx,
    { ...event, details },
    ...clashes.map((clash) => ({ ...event, details: { setAside: clash.kind, ...clash.details } })),
  )
  return { listed, kept, gone, deleted, clashes }
}

function notesOn({ listed, kept, gone, deleted, clashes }: Merged): PreviewNote[] {
  const label = ({ user }: Member): string => signInName(user) ?? user.name
  const names = { kept: label(kept), gone: label(gone) }
  const lockedOut = gone.user.lastSignInAt !== null && (kept.user.lastSignInAt === null || kept.awaitsLink)
  const kinds = new Map<Clash['kind'], number>()
  for (const { kind } of clashes) kinds.set(kind, (kinds.get(kind) ?? 0) + 1)
  return [
    { key: 'merge.listed', values: { ...names, listed: Object.values(listed).filter(Boolean).join(' · ') } },
    { key: deleted ? 'merge.deleted' : 'merge.remains', values: names },
    ...(lockedOut ? [{ key: 'merge.needsLink', values: names }] : []),
    ...[...kinds].map(([kind, count]) => ({ key: `merge.${kind}`, values: { count } })),
  ]
}

export interface MergeInput {
  course: string
  /** The account that the student goes on using. */
  keptId: string
  goneId: string
  confirmed?: string
}

/**
 * Gives one account all that another has in this course, once the preview is confirmed. The other leaves the course,
 * and is deleted if it has nothing else.
 */
export async function mergeStudents(ctx: Context, actor: Actor, input: MergeInput): Promise<void> {
  const { id: courseId } = (await requireManager(ctx, actor, input.course)).course
  const { userId: keptId } = await findMember(ctx, courseId, input.keptId)
  const { userId: goneId } = await findMember(ctx, courseId, input.goneId)
  const scope = { actorId: actor.id, courseIds: [courseId], userIds: [keptId, goneId], becomes: { [goneId]: keptId } }
  // An import must not plan with an account that is about to go.
  await inRosterTransaction(ctx, courseId, () =>
    confirmChange(ctx, { ...scope, confirmed: input.confirmed, notes: notesOn }, () =>
      merge(ctx, actor, courseId, input),
    ),
  )
}
