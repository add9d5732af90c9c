import { z } from 'zod'
import { requireAdmin, type Actor } from '../access'
import { changes, recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { pageOf, type ListQuery, type Paged } from '../../base/paging'
import { AppError, onDuplicate } from '../../base/errors'
import { email, line, parseInput } from '../../base/input'
import { matchesSearch } from '../../base/text'
import { findUser } from './find-user'
import { issueSignInLink } from './sign-in-links'
import { revokeCredentials, verifyEmail } from './verify-email'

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
  const users = await ctx.db.user.findMany({
    omit: { passwordHash: true },
    orderBy: [{ isAdmin: 'desc' }, { canCreateCourses: 'desc' }, { name: 'asc' }, { id: 'asc' }],
  })
  const matches = (user: UserSummary): boolean => matchesSearch(user, query.search ?? '')
  return pageOf(query.search ? users.filter(matches) : users, query.page)
}

/** With the titles of their courses. */
export async function getUser(
  ctx: Context,
  actor: Actor,
  { userId }: { userId: string },
): Promise<UserSummary & { courses: string[] }> {
  requireAdmin(actor)
  const { passwordHash, ...user } = await findUser(ctx, userId)
  const courses = await ctx.db.course.findMany({
    where: { enrolments: { some: { userId } } },
    orderBy: { createdAt: 'desc' },
  })
  return { ...user, courses: courses.map(({ title }) => title) }
}

const schema = z.object({
  name: line.optional(),
  email: email.nullish(),
  login: line.toLowerCase().nullish(),
  studentId: line.nullish(),
  isAdmin: z.boolean().optional(),
  canCreateCourses: z.boolean().optional(),
})

/** An unverified account that gains a right loses its credentials, and is opened again by a link from here. */
export async function updateUser(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema> & { userId: string },
): Promise<void> {
  requireAdmin(actor)
  const data = parseInput(schema, input)
  await ctx.transaction(async () => {
    // Or two administrators could each demote the other at the same moment.
    await ctx.db.$executeRaw`select from "User" where "isAdmin" order by id for no key update`
    const user = await findUser(ctx, input.userId)
    if (data.isAdmin === false && (user.id === actor.id || !(await findUser(ctx, actor.id)).isAdmin)) {
      throw new AppError('own-account', 'Only another administrator can take this right from you.')
    }
    await ctx.db.user
      .update({ where: { id: user.id }, data })
      .catch(onDuplicate('identifier-taken', 'Another account has this address or this login.'))
    if (data.email !== undefined && data.email !== user.email) {
      await ctx.db.signInLink.deleteMany({ where: { userId: user.id } })
    }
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

/** For someone who has a password, the link asks for a new one. */
export async function issueLinkAsAdmin(ctx: Context, actor: Actor, { userId }: { userId: string }): Promise<string> {
  requireAdmin(actor)
  const user = await findUser(ctx, userId)
  return issueSignInLink(ctx, user.id, { reset: user.passwordHash !== null && user.email !== null })
}
