import { z } from 'zod'
import type { LtiCourse, LtiPlatform } from '../../../prisma/generated/client'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { requireManager } from '../../people/courses/lock-course'
import { notFound } from '../../base/errors'
import { inRosterTransaction } from '../../people/rosters/apply-roster'
import { inChunks } from '../../base/chunks'
import { MAX_ROWS } from '../../people/rosters/limits'
import { confirmChange } from '../../grades/preview/confirm-change'
import { identifier, label, optional, personFields, roleFrom, toPerson, type Person } from './fields'
import { admit, createAccounts, drop } from './members'
import { identityIssuer, scopes } from './names'
import { PlatformError } from './request'
import { openServices } from './services'

const MEMBERSHIPS = 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json'

const member = personFields.extend({
  user_id: z.union([identifier, z.int().transform(String)]),
  roles: z.array(z.string()),
  status: optional(z.string()),
  lis_person_sourcedid: optional(label),
})

type Link = LtiCourse & { platform: LtiPlatform }
export type RosterResult = { added: number; dropped: number } | { problem: string }

async function fetchPeople(ctx: Context, { platform, membershipsUrl }: Link): Promise<Person[]> {
  if (!membershipsUrl) throw new PlatformError('The platform does not offer its list of members.')
  const services = openServices(ctx, platform, [scopes.members])
  const pages = await services.pages(membershipsUrl, MEMBERSHIPS, z.object({ members: z.array(member) }))
  const people = new Map<string, Person>()
  for (const one of pages.flatMap(({ members }) => members)) {
    const [subject, role] = [one.user_id, roleFrom(one.roles)]
    if (!role || (one.status ?? 'Active') !== 'Active') continue
    people.set(subject, toPerson(one, { subject, role, studentId: one.lis_person_sourcedid }))
  }
  if (people.size > MAX_ROWS) throw new PlatformError(`The platform lists over ${MAX_ROWS} people.`)
  if (people.size === 0) throw new PlatformError('The platform lists nobody in this course.')
  return [...people.values()]
}

/** Leaves out those who seem to be members already: they connect their account when they first launch. */
async function withoutUnconnected(ctx: Context, courseId: string, issuer: string, people: Person[]): Promise<Person[]> {
  const users = await ctx.db.user.findMany({
    where: { enrolments: { some: { courseId } }, identities: { none: { issuer } }, email: { not: null } },
    select: { email: true },
  })
  const addresses = new Set(users.map(({ email }) => email))
  const doubtful = people.filter(({ email }) => addresses.has(email)).map(({ subject }) => subject)
  const waiting = new Set(doubtful)
  await inChunks(doubtful, async (subjects) => {
    const known = await ctx.db.identity.findMany({ where: { issuer, subject: { in: subjects } } })
    for (const { subject } of known) waiting.delete(subject)
  })
  return people.filter(({ subject }) => !waiting.has(subject))
}

/** Only those whom the platform brought, and never an instructor. */
async function dropLeavers(ctx: Context, courseId: string, people: Person[], actorId: string): Promise<number> {
  const listed = new Set(people.map(({ subject }) => subject))
  const where = { courseId, identity: { user: { enrolments: { none: { courseId, role: 'instructor' } } } } } as const
  const members = await ctx.db.ltiMember.findMany({ where, include: { identity: true } })
  const gone = members.filter(({ subject }) => !listed.has(subject))
  const counts = await inChunks(gone, async (chunk) => {
    await ctx.db.ltiMember.deleteMany({ where: { courseId, subject: { in: chunk.map(({ subject }) => subject) } } })
    const userIds = chunk.map(({ identity }) => identity.userId)
    return drop(ctx, courseId, userIds, actorId)
  })
  return counts.reduce((a, b) => a + b, 0)
}

/** Who asks for the list, and the token of the preview that they have confirmed. */
interface Asker {
  actorId: string
  confirmed?: string
}

/** Drops people only at an instructor's word: a platform stops listing a whole class when its term ends. */
export async function pullRoster(ctx: Context, link: Link, asker: Asker | null): Promise<RosterResult> {
  const { courseId } = link
  const issuer = identityIssuer(link.platform)
  const where = { courseId }
  const people = await fetchPeople(ctx, link).catch((error) =>
    error instanceof PlatformError ? error : Promise.reject(error),
  )
  if (people instanceof PlatformError) {
    await ctx.db.ltiCourse.updateMany({ where, data: { rosterTriedAt: ctx.now(), rosterProblem: people.message } })
    return { problem: people.message }
  }
  const listed = await withoutUnconnected(ctx, courseId, issuer, people)
  await inChunks(listed, (chunk) => createAccounts(ctx, issuer, chunk))
  return inRosterTransaction(ctx, courseId, async () => {
    const counts = await inChunks(listed, (chunk) => admit(ctx, { courseId, issuer, source: 'list' }, chunk))
    const dropped = asker
      ? await confirmChange(ctx, { ...asker, courseIds: [courseId] }, () =>
          dropLeavers(ctx, courseId, people, asker.actorId),
        )
      : 0
    const times = { rosterTriedAt: ctx.now(), rosterSyncedAt: ctx.now() }
    const data = { ...times, rosterProblem: null, unconnected: people.length - listed.length }
    await ctx.db.ltiCourse.updateMany({ where, data })
    return { added: counts.reduce((a, b) => a + b, 0), dropped }
  })
}

export async function syncRoster(
  ctx: Context,
  actor: Actor,
  input: { course: string; confirmed?: string },
): Promise<RosterResult> {
  const { course } = await requireManager(ctx, actor, input.course)
  const link = await ctx.db.ltiCourse.findUnique({ where: { courseId: course.id }, include: { platform: true } })
  if (!link) throw notFound('link to a learning platform')
  return pullRoster(ctx, link, { actorId: actor.id, confirmed: input.confirmed })
}
