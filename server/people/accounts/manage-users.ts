import { z } from 'zod'
import { requireAdmin, type Actor } from '../access'
import { changes, recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { choosePage, type ListQuery, type Paged } from '../../base/paging'
import { AppError } from '../../base/errors'
import { email, line, parseInput } from '../../base/input'
import { searchPattern } from '../../base/text'
import { findUser } from './find-user'
import { changeDetails } from './change-details'
import { lockUser } from './lock-user'
import { asksForPassword, endSignInLinks, issueSignInLink } from './sign-in-links'
import { revokeCredentials, verifyEmail } from './verify-email'
import { changedFields, type FormValues } from '../../base/changed-fields'

export interface UserSummary {
  id: string
  name: string
  email: string | null
  emailVerified: boolean
  login: string | null
  studentId: string | null
  isAdmin: boolean
  canCreateCourses: boolean
  lastSignInAt: Date | null
}

export async function listUsers(ctx: Context, actor: Actor, query: ListQuery = {}): Promise<Paged<UserSummary>> {
  requireAdmin(actor)
  const pattern = searchPattern(query.search ?? '')
  const search = (skip: number, take: number) => ctx.db.$queryRaw<{ id: string; total: number }[]>`
    select id, (count(*) over ())::int as total from "User"
    where ${pattern} = '' or normalize(concat_ws(' ', name, email, "listedEmail", login, "studentId"), nfkd) ~ ${pattern}
    order by "isAdmin" desc, "canCreateCourses" desc, name, id offset ${skip}::int limit ${take}::int`
  const total = (await search(0, 1)).at(0)?.total ?? 0
  const { page, pages, skip, take } = choosePage(total, query.page)
  const ids = (await search(skip, take)).map(({ id }) => id)
  const users = await ctx.db.user.findMany({ where: { id: { in: ids } }, omit: { passwordHash: true } })
  return { rows: users.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)), page, pages, total }
}

/** With the titles of their courses, and how many of their one-time links still work. */
export async function getUser(
  ctx: Context,
  actor: Actor,
  { userId }: { userId: string },
): Promise<UserSummary & { courses: string[]; liveLinks: number }> {
  requireAdmin(actor)
  const { passwordHash, ...user } = await findUser(ctx, userId)
  const courses = await ctx.db.course.findMany({
    where: { enrolments: { some: { userId } } },
    orderBy: { createdAt: 'desc' },
  })
  const liveLinks = await ctx.db.signInLink.count({ where: { userId, expiresAt: { gt: ctx.now() } } })
  return { ...user, courses: courses.map(({ title }) => title), liveLinks }
}

const schema = z.object({
  name: line.optional(),
  email: email.nullish(),
  login: line.toLowerCase().nullish(),
  studentId: line.nullish(),
  isAdmin: z.boolean().optional(),
  canCreateCourses: z.boolean().optional(),
})

export function userValues({ name, email, login, studentId, isAdmin, canCreateCourses }: UserSummary) {
  return { name, email, login, studentId, isAdmin, canCreateCourses }
}

/** Saves what differs from `saved`. An unverified account that gains a right loses its credentials, and is opened again by a link from here. */
export async function updateUser(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema> & { userId: string; saved?: FormValues },
): Promise<void> {
  requireAdmin(actor)
  const typed = parseInput(schema, input)
  await ctx.transaction(async () => {
    // Or two administrators could each demote the other at the same moment.
    await ctx.db.$executeRaw`select from "User" where "isAdmin" order by id for no key update`
    await lockUser(ctx, (await findUser(ctx, input.userId)).id)
    const user = await findUser(ctx, input.userId)
    const data = changedFields({ ...typed, saved: input.saved }, userValues(user))
    if (data.isAdmin === false && (user.id === actor.id || !(await findUser(ctx, actor.id)).isAdmin)) {
      throw new AppError('own-account', 'Only another administrator can take this right from you.')
    }
    const { isAdmin, canCreateCourses, ...given } = data
    await changeDetails(ctx, actor.id, user, given)
    await ctx.db.user.update({ where: { id: user.id }, data: { isAdmin, canCreateCourses } })
    const gains = (data.isAdmin && !user.isAdmin) || (data.canCreateCourses && !user.canCreateCourses)
    if (gains && !user.emailVerified && user.id !== actor.id) {
      await revokeCredentials(ctx, user.id)
      await verifyEmail(ctx, user.id)
    }
    const details = changes(user, { isAdmin: data.isAdmin, canCreateCourses: data.canCreateCourses })
    if (Object.keys(details).length === 0) return
    await recordAudit(ctx, {
      action: 'user.rights-changed',
      courseId: null,
      actorId: actor.id,
      subjectId: user.id,
      details,
    })
  })
}

/** Ends the user's earlier links. For someone who has a password or no address, the new one asks for a password. */
export async function issueLinkAsAdmin(ctx: Context, actor: Actor, { userId }: { userId: string }): Promise<string> {
  requireAdmin(actor)
  const user = await findUser(ctx, userId)
  return ctx.transaction(async () => {
    await lockUser(ctx, user.id)
    await endSignInLinks(ctx, user.id)
    await recordAudit(ctx, { action: 'user.link-issued', courseId: null, actorId: actor.id, subjectId: user.id })
    return issueSignInLink(ctx, user.id, { reset: asksForPassword(user) })
  })
}

export async function revokeLinksAsAdmin(ctx: Context, actor: Actor, { userId }: { userId: string }): Promise<void> {
  requireAdmin(actor)
  const { id } = await findUser(ctx, userId)
  await ctx.transaction(async () => {
    const { count } = await ctx.db.signInLink.deleteMany({ where: { userId: id } })
    if (count > 0)
      await recordAudit(ctx, { action: 'user.links-revoked', courseId: null, actorId: actor.id, subjectId: id })
  })
}
