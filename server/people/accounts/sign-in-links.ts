import { z } from 'zod'
import type { User } from '../../../prisma/generated/client'
import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { parseInput } from '../../base/input'
import { hashSecret, newSecret } from '../../base/secrets'
import { DAY } from '../../base/time'
import { linkableIn } from './confinement'
import { lockUser } from './lock-user'
import { hashNewPassword, password } from './passwords'
import { signInName } from './sign-in-name'
import { startSession, type NewSession } from './sessions'
import { endSignIns, revokeCredentials, verifyEmail } from './verify-email'

export const LINK_LIFETIME = 7 * DAY

export interface LinkOptions {
  /** Opens the page that asks for a new password. */
  reset?: boolean
  lifetime?: number
  /** The course whose instructor is given the link. */
  courseId?: string
}

/** The URL, and the row that makes it work. */
export function newSignInLink(ctx: Context, userId: string, options: LinkOptions) {
  const { reset, lifetime = LINK_LIFETIME, courseId } = options
  const token = newSecret()
  return {
    url: `${ctx.url}/${reset ? 'reset-password' : 'sign-in'}/${token}`,
    row: { tokenHash: hashSecret(token), userId, courseId, expiresAt: new Date(ctx.now().getTime() + lifetime) },
  }
}

/** Returns the URL. Whoever holds it becomes the user, so the caller must have the right to the whole account. */
export async function issueSignInLink(ctx: Context, userId: string, options: LinkOptions = {}): Promise<string> {
  const { url, row } = newSignInLink(ctx, userId, options)
  await ctx.db.signInLink.create({ data: row })
  return url
}

function linkInvalid(): AppError {
  return new AppError('link-invalid', 'This link has been used or has expired. Ask for a new one.')
}

/** Whether a link for this person should ask for a password. Without an address, nothing else lets them back in. */
export function asksForPassword({ passwordHash, email }: User): boolean {
  return passwordHash !== null || email === null
}

/** Ends every link that could sign the user in. One that only adds a course to the signed-in account stays. */
export async function endSignInLinks(ctx: Context, userId: string): Promise<void> {
  await ctx.db.$executeRaw`
    delete from "SignInLink" link where link."userId" = ${userId}::uuid and not exists (
      select from "Enrolment" e where e."userId" = link."userId" and e."courseId" = link."courseId" and e."awaitsLink")`
}

async function findLink(ctx: Context, token: string) {
  const link = await ctx.db.signInLink.findUnique({ where: { tokenHash: hashSecret(token) }, include: { user: true } })
  if (!link || link.expiresAt <= ctx.now()) throw linkInvalid()
  const { userId, courseId } = link
  if (!courseId) return { ...link, shut: null }
  const where = { userId, courseId, droppedAt: null, awaitsLink: true }
  const shut = await ctx.db.enrolment.findFirst({ where, include: { course: true } })
  // The account may have gained a right since the link was made, or be in use in a course that the link would shut.
  if (!shut && !(await ctx.db.user.count({ where: { id: userId, ...linkableIn(courseId) } }))) throw linkInvalid()
  return { ...link, shut }
}

function signInFirst(): AppError {
  return new AppError('sign-in-first', 'This link adds a course to an account. Sign in to that account first.')
}

export interface LinkView {
  userId: string
  name: string
  email: string | null
  signInName: string | null
  /** The title of the course, for a link that signs nobody in and only adds that course to the account. */
  addsCourse: string | null
  hasPassword: boolean
}

/** For the page that the link opens. Changes nothing, because mail scanners open links too. */
export async function inspectSignInLink(ctx: Context, token: string): Promise<LinkView> {
  const { user, shut } = await findLink(ctx, token)
  const { id: userId, name, email } = user
  return {
    userId,
    name,
    email,
    signInName: signInName(user),
    addsCourse: shut?.course.title ?? null,
    hasPassword: user.passwordHash !== null,
  }
}

/** It passed through other hands: it proves nothing about the address, and gives no way into another course. */
async function enterByHandedLink(ctx: Context, userId: string, courseId: string): Promise<void> {
  await endSignIns(ctx, userId)
  await ctx.db.user.update({ where: { id: userId }, data: { emailVerified: false, handedOut: true } })
  await ctx.db.enrolment.updateMany({ where: { userId, courseId: { not: courseId } }, data: { awaitsLink: true } })
}

/** Uses the link up, and the user's other links with it. */
export function redeemSignInLink(ctx: Context, token: string): Promise<NewSession> {
  return ctx.transaction(async () => {
    await lockUser(ctx, (await findLink(ctx, token)).userId)
    const { userId, courseId, user, shut } = await findLink(ctx, token)
    if (shut) throw signInFirst()
    if (courseId) {
      await enterByHandedLink(ctx, userId, courseId)
    } else {
      if (user.handedOut) await revokeCredentials(ctx, userId)
      await verifyEmail(ctx, userId)
    }
    await endSignInLinks(ctx, userId)
    return startSession(ctx, userId, 'link')
  })
}

const addition = z.object({ token: z.string(), password: password.optional() })

/**
 * Takes both the account and the link. Neither course's instructor has both. The first course's may have set the account
 * up, so its other sessions and its tokens end, and the page asks for a new password. Returns the course's slug.
 */
export async function addCourseByLink(ctx: Context, actor: Actor, input: z.input<typeof addition>): Promise<string> {
  const { token, password: chosen } = parseInput(addition, input)
  const passwordHash = chosen === undefined ? undefined : await hashNewPassword(ctx, chosen)
  return ctx.transaction(async () => {
    await lockUser(ctx, actor.id)
    const { userId, courseId, user, shut } = await findLink(ctx, token)
    if (!shut) throw linkInvalid()
    if (userId !== actor.id) throw new AppError('forbidden', 'This link is for another account.')
    await ctx.db.signInLink.deleteMany({ where: { userId, courseId } })
    await ctx.db.enrolment.update({ where: { id: shut.id }, data: { awaitsLink: false } })
    if (user.handedOut) {
      await ctx.db.user.update({ where: { id: userId }, data: { passwordHash } })
      await ctx.db.session.deleteMany({ where: { userId, id: { not: actor.sessionId } } })
      await ctx.db.apiToken.deleteMany({ where: { userId } })
    }
    return shut.course.slug
  })
}
