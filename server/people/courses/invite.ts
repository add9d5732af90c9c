import type { User } from '../../../prisma/generated/client'
import type { Actor, CourseAccess } from '../access'
import { linkableIn } from '../accounts/confinement'
import { asksForPassword, newSignInLink } from '../accounts/sign-in-links'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { AppError, notFound } from '../../base/errors'
import { writeLetter } from '../../base/mail/letters'
import { inChunks } from '../../base/chunks'
import { HOUR } from '../../base/time'
import { findMember } from './find-member'
import { lockCourse, requireManager } from './lock-course'
import { linksUnder, WAITING } from './member-links'

export interface HandedLink extends Pick<User, 'name' | 'email' | 'login' | 'studentId'> {
  link: string
}

export interface Invitations {
  mailed: number
  /** Those left out because this course mailed them within the last hour. */
  mailedBefore: number
  /** Those whom no mail reached or could reach. */
  links: HandedLink[]
  /** The names of those among them whose link an instructor may not hold. */
  unreachable: string[]
  /** Letters that the mail server did not take. */
  failed: number
  /** Those left for the next call. */
  remaining: number
}

const CONNECTIONS = 4
/** A request must end before a proxy gives up on it. */
const MAILING_TIME = 40_000

/** The link goes to the account's own address, so this is safe for any account. */
async function mailLink(
  ctx: Context,
  { actor, course }: CourseAccess,
  user: User,
): Promise<'sent' | 'refused' | 'down'> {
  const { url: link, row } = newSignInLink(ctx, user.id, { reset: asksForPassword(user) })
  await ctx.db.signInLink.create({ data: row })
  try {
    const values = { link, course: course.title, sender: actor.name }
    await ctx.mail!.send(writeLetter('invitation', user.email!, user.locale ?? actor.locale, values))
  } catch (error) {
    ctx.log.error({ err: error }, 'An invitation could not be mailed')
    await ctx.db.signInLink.deleteMany({ where: { tokenHash: row.tokenHash } })
    return (error as { code?: string }).code === 'EENVELOPE' ? 'refused' : 'down'
  }
  await ctx.db.signInLink.deleteMany({ where: { userId: user.id, courseId: course.id } })
  await recordAudit(ctx, { action: 'member.invited', courseId: course.id, actorId: actor.id, subjectId: user.id })
  return 'sent'
}

/** A new link ends the person's earlier ones. */
async function handOut(ctx: Context, { actor, course }: CourseAccess, users: User[]): Promise<Map<string, HandedLink>> {
  const courseId = course.id
  const chunks = await inChunks(users, (chunk) =>
    ctx.transaction(async () => {
      await lockCourse(ctx, courseId)
      const where = { id: { in: chunk.map(({ id }) => id) }, ...linkableIn(courseId) }
      const allowed = await ctx.db.user.findMany({ where, orderBy: { name: 'asc' } })
      const made = allowed.map((user) => ({
        user,
        ...newSignInLink(ctx, user.id, { courseId, reset: asksForPassword(user) }),
      }))
      await ctx.db.signInLink.deleteMany({
        where: { ...linksUnder(ctx, courseId), userId: { in: allowed.map(({ id }) => id) } },
      })
      await ctx.db.signInLink.createMany({ data: made.map(({ row }) => row) })
      const event = { action: 'member.link-issued', courseId, actorId: actor.id } as const
      await recordAudit(ctx, ...allowed.map(({ id }) => ({ ...event, subjectId: id })))
      return made
    }),
  )
  return new Map(
    chunks
      .flat()
      .map(({ user: { id, name, email, login, studentId }, url: link }) => [
        id,
        { name, email, login, studentId, link },
      ]),
  )
}

/** For all who cannot get in yet: a mail where possible, and otherwise a link to hand out. */
export async function inviteMembers(ctx: Context, actor: Actor, ref: { course: string }): Promise<Invitations> {
  const access = await requireManager(ctx, actor, ref.course)
  const courseId = access.course.id
  const members = { id: { not: actor.id }, enrolments: { some: { ...WAITING, courseId, droppedAt: null } } }
  const justMailed = {
    auditSubjects: {
      some: { courseId, action: 'member.invited', createdAt: { gt: new Date(ctx.now().getTime() - HOUR) } },
    },
    signInLinks: { some: { courseId: null } },
  }
  const mailedBefore = await ctx.db.user.count({ where: { ...members, ...justMailed } })
  const waiting = await ctx.db.user.findMany({ where: { ...members, NOT: justMailed } })
  const toMail = waiting.filter(({ email }) => ctx.mail && email)
  const toHand = waiting.filter(({ email }) => !(ctx.mail && email))
  const counts = { sent: 0, refused: 0, down: 0 }
  const end = Date.now() + MAILING_TIME
  async function mailSome(): Promise<void> {
    while (toMail.length > 0 && counts.down === 0 && Date.now() < end) {
      const user = toMail.pop()!
      const outcome = await mailLink(ctx, access, user)
      counts[outcome]++
      if (outcome !== 'sent') toHand.push(user)
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, mailSome))
  const untried = counts.down > 0 ? toMail.splice(0) : []
  const unmailed = [...toHand, ...untried]
  const links = await handOut(ctx, access, unmailed)
  return {
    mailed: counts.sent,
    mailedBefore,
    links: [...links.values()],
    unreachable: unmailed.filter(({ id }) => !links.has(id)).map(({ name }) => name),
    failed: counts.refused + counts.down + untried.length,
    remaining: toMail.length,
  }
}

/** One member's invitation or password reset. Returns the link, or null once it is mailed. */
export async function linkForMember(
  ctx: Context,
  actor: Actor,
  input: { course: string; userId: string; byMail?: boolean },
): Promise<string | null> {
  const access = await requireManager(ctx, actor, input.course)
  const { user, droppedAt } = await findMember(ctx, access.course.id, input.userId)
  if (droppedAt) throw notFound('member')
  if (user.id === actor.id) throw new AppError('own-account', 'Change your own password under your account.')
  if (input.byMail) {
    if (ctx.mail && user.email && (await mailLink(ctx, access, user)) === 'sent') return null
    throw new AppError('mail-failed', 'The mail could not be sent.')
  }
  const handed = (await handOut(ctx, access, [user])).get(user.id)
  if (handed) return handed.link
  throw new AppError('account-beyond-course', 'This account is also used outside this course. Ask an administrator.')
}
