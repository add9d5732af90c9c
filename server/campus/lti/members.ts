import { randomUUID } from 'node:crypto'
import type { Enrolment } from '../../../prisma/generated/client'
import type { Role } from '../../people/access'
import { recordAudit, type AuditEvent } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { lockCourse } from '../../people/courses/lock-course'
import type { Person } from './fields'

/** An account for each person whom the platform has not brought before. An address finds no account, ever. */
export function createAccounts(ctx: Context, issuer: string, people: Person[]): Promise<void> {
  return ctx.transaction(async () => {
    await ctx.db.$executeRaw`select pg_advisory_xact_lock(hashtext(${issuer}))`
    const where = { issuer, subject: { in: people.map(({ subject }) => subject) } }
    const known = new Set((await ctx.db.identity.findMany({ where })).map(({ subject }) => subject))
    const added = people.filter(({ subject }) => !known.has(subject)).map((one) => ({ ...one, id: randomUUID() }))
    const users = added.map(({ id, name, email, studentId }) => ({ id, name, email, studentId }))
    await ctx.db.user.createMany({ data: users, skipDuplicates: true })
    // Those whose address is another account's get one without an address.
    await ctx.db.user.createMany({ data: users.map((user) => ({ ...user, email: null })), skipDuplicates: true })
    const createdAt = ctx.now()
    await ctx.db.identity.createMany({
      data: added.map(({ id, subject }) => ({ issuer, subject, userId: id, createdAt })),
    })
  })
}

const ranks: Role[] = ['student', 'assistant', 'instructor']

/**
 * Whether a member takes the platform’s role. What an instructor has decided here stands until the platform
 * says something new, and someone who was here first loses nothing by arriving through it.
 */
function takesRole(enrolment: Enrolment, before: Role | undefined, role: Role): boolean {
  if (enrolment.droppedAt) return !before
  return before ? role !== enrolment.role : ranks.indexOf(role) > ranks.indexOf(enrolment.role)
}

/** Gives people who have an identity their roles in a linked course. Returns how many were added. */
export async function admit(
  ctx: Context,
  { courseId, issuer }: { courseId: string; issuer: string },
  people: Pick<Person, 'subject' | 'role'>[],
): Promise<number> {
  const subject = { in: people.map((person) => person.subject) }
  const members = await ctx.db.ltiMember.findMany({ where: { courseId, subject } })
  const before = new Map(members.map((member) => [member.subject, member.role]))
  const roles = new Map(
    people.filter((one) => before.get(one.subject) !== one.role).map((one) => [one.subject, one.role]),
  )
  if (roles.size === 0) return 0

  return ctx.transaction(async () => {
    await lockCourse(ctx, courseId)
    const identities = await ctx.db.identity.findMany({
      where: { issuer, subject: { in: [...roles.keys()] } },
      include: { user: { select: { enrolments: { where: { courseId } } } } },
    })
    const added: { courseId: string; userId: string; role: Role }[] = []
    const events: AuditEvent[] = []
    for (const { subject, userId, user } of identities) {
      const [role, [enrolment]] = [roles.get(subject)!, user.enrolments]
      const by = { courseId, actorId: null, subjectId: userId }
      if (before.has(subject)) await ctx.db.ltiMember.updateMany({ where: { courseId, subject }, data: { role } })
      if (!enrolment) added.push({ courseId, userId, role })
      else if (!takesRole(enrolment, before.get(subject), role)) continue
      else await ctx.db.enrolment.update({ where: { id: enrolment.id }, data: { role, droppedAt: null } })
      if (!enrolment || enrolment.droppedAt) events.push({ ...by, action: 'member.added', details: { role } })
      else events.push({ ...by, action: 'member.changed', details: { role: [enrolment.role, role] } })
    }
    const data = identities.map(({ subject }) => ({ courseId, issuer, subject, role: roles.get(subject)! }))
    await ctx.db.ltiMember.createMany({ data, skipDuplicates: true })
    await ctx.db.enrolment.createMany({ data: added, skipDuplicates: true })
    await recordAudit(ctx, ...events)
    return events.filter(({ action }) => action === 'member.added').length
  })
}

export async function drop(ctx: Context, courseId: string, userIds: string[], actorId: string): Promise<number> {
  const dropped = await ctx.db.enrolment.updateManyAndReturn({
    where: { courseId, userId: { in: userIds }, droppedAt: null },
    data: { droppedAt: ctx.now() },
  })
  const event = { action: 'member.dropped', courseId, actorId } as const
  await recordAudit(ctx, ...dropped.map(({ userId }) => ({ ...event, subjectId: userId })))
  return dropped.length
}
