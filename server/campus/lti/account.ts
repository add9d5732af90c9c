// Which account a launch opens. A platform opens the accounts that it created, for as long as nobody has given them
// more than it could have, and those whose owner has connected them by proving both sign-ins. Never an administrator's.
import type { Prisma } from '../../../prisma/generated/client'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import type { Launch } from './launch'
import { admit, drop } from './members'
import { identityIssuer } from './names'
import { WITH_CONTENT } from '../../people/accounts/confinement'

export type AccountQuestion =
  /** The browser is signed in to an account that could be this person's. `separate`: they may also decline. */
  | { ask: 'connect'; separate: boolean }
  /** Another account has this person's address. */
  | { ask: 'existing' }
  /** The account is not the platform's to open. */
  | { ask: 'sign-in' }

export interface Standing {
  /** Null before the platform has brought this person. */
  userId: string | null
  question: AccountQuestion | null
}

const identityOf = ({ platform, message }: Launch) => ({
  issuer: identityIssuer(platform),
  subject: message.person.subject,
})

const elsewhere = ({ platform }: Launch): Prisma.EnrolmentWhereInput => ({
  droppedAt: null,
  course: { OR: [{ ltiCourse: { is: null } }, { ltiCourse: { platformId: { not: platform.id } } }] },
})

/** Rights are given by address, and the platform's word for an address proves nothing. */
const stillItsOwn = (launch: Launch): Prisma.UserWhereInput => ({
  isAdmin: false,
  canCreateCourses: false,
  emailVerified: false,
  identities: { every: identityOf(launch) },
  enrolments: { none: { ...elsewhere(launch), role: { not: 'student' } } },
})

/** Changing accounts must neither lose work nor give a second go at an exam. */
function unused(launch: Launch): Prisma.UserWhereInput {
  const none = { none: {} }
  return {
    works: { none: WITH_CONTENT },
    teams: none,
    examStarts: none,
    extensions: none,
    excusals: none,
    lateDayUses: none,
    overrides: none,
    enrolments: { none: elsewhere(launch) },
  }
}

/** Whether an existing account may still take the place of this one. */
export async function isReplaceable(ctx: Context, launch: Launch, id: string): Promise<boolean> {
  const unconfirmed = { id, identities: { none: { confirmed: true } } }
  return (await ctx.db.user.count({ where: { AND: [unconfirmed, stillItsOwn(launch), unused(launch)] } })) > 0
}

export async function accountStanding(ctx: Context, launch: Launch, actor: Actor | null): Promise<Standing> {
  const key = identityOf(launch)
  const identity = await ctx.db.identity.findUnique({ where: { issuer_subject: key }, include: { user: true } })
  const user = identity?.user
  const answer = (question: AccountQuestion | null): Standing => ({ userId: user?.id ?? null, question })
  const exists = async (...AND: Prisma.UserWhereInput[]): Promise<boolean> =>
    (await ctx.db.user.count({ where: { AND } })) > 0

  const own = !user || (!identity.confirmed && (await exists({ id: user.id }, stillItsOwn(launch))))
  const opens = own || (!!identity?.confirmed && !identity.user.isAdmin)
  const session = actor?.sessionId ? await ctx.db.session.findUnique({ where: { id: actor.sessionId } }) : null
  const proven = session !== null && session.method !== 'lti'
  if (user && user.id === actor?.id) {
    return answer(!opens && proven && !identity.confirmed ? { ask: 'connect', separate: false } : null)
  }
  if (!opens) return answer({ ask: 'sign-in' })

  const unconnected = { identities: { none: { issuer: key.issuer } } }
  const free = async (): Promise<boolean> => !user || isReplaceable(ctx, launch, user.id)
  if (proven && (await exists({ id: session.userId }, unconnected)) && (await free())) {
    return answer({ ask: 'connect', separate: true })
  }
  const { email } = launch.message.person
  const first = email !== null && !user?.lastSignInAt
  return answer(first && (await exists({ email }, unconnected)) && (await free()) ? { ask: 'existing' } : null)
}

/** From now on the platform opens the actor's account, which takes the place of the one that it had created. */
export function connectAccount(ctx: Context, actor: Actor, launch: Launch): Promise<void> {
  const key = identityOf(launch)
  return ctx.transaction(async () => {
    await ctx.db.$executeRaw`select pg_advisory_xact_lock(hashtext(${key.issuer}))`
    const { userId: old, question } = await accountStanding(ctx, launch, actor)
    if (question?.ask !== 'connect') throw new AppError('forbidden', 'This account cannot be connected.')
    const update = { userId: actor.id, confirmed: true }
    const create = { ...key, ...update, createdAt: ctx.now() }
    await ctx.db.identity.upsert({ where: { issuer_subject: key }, create, update })
    if (!old || old === actor.id) return

    const members = await ctx.db.ltiMember.findMany({ where: key })
    await ctx.db.ltiMember.deleteMany({ where: key })
    for (const member of members) {
      const source = member.launched ? 'launch' : 'list'
      // Someone who was dropped does not come back under another account.
      if (await drop(ctx, member.courseId, [old], actor.id)) await admit(ctx, { ...member, source }, [member])
      else await ctx.db.ltiMember.create({ data: member })
    }
    await ctx.db.session.deleteMany({ where: { userId: old } })
    await ctx.db.user.update({ where: { id: old }, data: { email: null } })
    await ctx.db.user.deleteMany({ where: { id: old, lastSignInAt: null } })
  })
}
