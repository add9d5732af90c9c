import { randomUUID } from 'node:crypto'
import type { Enrolment, LtiMember } from '../../../prisma/generated/client'
import type { Role } from '../../people/access'
import { recordAudit, type AuditEvent } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { lockCourse } from '../../people/courses/lock-course'
import type { Person } from './fields'
import { afterHearing, isSame, takesRole, type RoleSource } from './roles'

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

async function isLastInstructor(ctx: Context, { id, courseId, role, droppedAt }: Enrolment): Promise<boolean> {
  if (role !== 'instructor' || droppedAt) return false
  return (await ctx.db.enrolment.count({ where: { courseId, role, droppedAt: null, id: { not: id } } })) === 0
}

/** Gives people who have an identity their roles in a linked course. Returns how many were added. */
export async function admit(
  ctx: Context,
  { courseId, issuer, source }: { courseId: string; issuer: string; source: RoleSource },
  people: Pick<Person, 'subject' | 'role'>[],
): Promise<number> {
  const subject = { in: people.map((person) => person.subject) }
  const members = await ctx.db.ltiMember.findMany({ where: { courseId, subject } })
  const heard = new Map(members.map((member) => [member.subject, member]))
  const news = people.filter(({ subject, role }) => {
    const before = heard.get(subject)
    return !isSame(before, afterHearing(before, source, role))
  })
  if (news.length === 0) return 0
  const roles = new Map(news.map(({ subject, role }) => [subject, role]))

  return ctx.transaction(async () => {
    await lockCourse(ctx, courseId)
    const identities = await ctx.db.identity.findMany({
      where: { issuer, subject: { in: [...roles.keys()] } },
      include: { user: { select: { name: true, enrolments: { where: { courseId } } } } },
    })
    const newMembers: LtiMember[] = []
    const newEnrolments: { courseId: string; userId: string; role: Role; listedName: string | null }[] = []
    const events: AuditEvent[] = []
    for (const { subject, userId, user } of identities) {
      const role = roles.get(subject)!
      const before = heard.get(subject)
      const [enrolment] = user.enrolments
      const by = { courseId, actorId: null, subjectId: userId }
      if (!enrolment) {
        newEnrolments.push({ courseId, userId, role, listedName: role === 'student' ? user.name : null })
        events.push({ ...by, action: 'member.added', details: { role } })
      } else if (takesRole(enrolment, before, source, role)) {
        // Not remembered either, so that it applies once the course has another instructor.
        if (await isLastInstructor(ctx, enrolment)) continue
        await ctx.db.enrolment.update({ where: { id: enrolment.id }, data: { role, droppedAt: null } })
        if (enrolment.droppedAt) events.push({ ...by, action: 'member.added', details: { role } })
        else events.push({ ...by, action: 'member.changed', details: { role: [enrolment.role, role] } })
      }
      const after = afterHearing(before, source, role)
      if (before) await ctx.db.ltiMember.updateMany({ where: { courseId, subject }, data: after })
      else newMembers.push({ courseId, issuer, subject, ...after })
    }
    await ctx.db.ltiMember.createMany({ data: newMembers, skipDuplicates: true })
    await ctx.db.enrolment.createMany({ data: newEnrolments, skipDuplicates: true })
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
