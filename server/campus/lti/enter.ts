import { findCourseAccess, type Actor } from '../../people/access'
import { signOut, startSession, type NewSession } from '../../people/accounts/sessions'
import { openAssignment, withItems } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { accountStanding } from './account'
import { adoptColumn } from './columns'
import { endLaunch, findLink, type Launch } from './launch'
import { admit, createAccounts } from './members'
import { identityIssuer } from './names'

export interface Entry {
  /** Null where the browser keeps the session that it has, or has none yet. */
  session: NewSession | null
  /** Null while the launch waits for its user, at `nextStep`. */
  destination: { course: string; assignment?: string } | null
}

async function enterCourse(ctx: Context, actor: Actor, launch: Launch): Promise<Entry['destination']> {
  const { platform, message } = launch
  const link = await findLink(ctx, launch)
  if (!link) return null
  const { course, courseId } = link
  const issuer = identityIssuer(platform)
  if (!course.archivedAt) await admit(ctx, { courseId, issuer, source: 'launch' }, [message.person])
  await ctx.db.ltiCourse.updateMany({ where: { courseId }, data: { title: message.title, ...message.services } })
  const access = await findCourseAccess(ctx, actor, course)
  if (!access || message.deepLinking) return null

  const where = { courseId, slug: message.assignment ?? '' }
  const assignment = await ctx.db.assignment.findFirst({ where, include: withItems })
  if (assignment) await adoptColumn(ctx, assignment, message.lineItemUrl)
  await endLaunch(ctx, launch)
  const open = assignment && (await openAssignment(ctx, access, assignment))
  return { course: course.slug, assignment: open?.assignment.slug }
}

/** Takes a launch as far as it goes without asking. `separate`: the user wants no existing account connected. */
export async function enter(ctx: Context, current: Actor | null, launch: Launch, separate = false): Promise<Entry> {
  const { userId, question } = await accountStanding(ctx, launch, current)
  const declinable = question?.ask === 'existing' || (question?.ask === 'connect' && question.separate)
  if (question && !(separate && declinable)) return { session: null, destination: null }
  if (current?.id === userId) return { session: null, destination: await enterCourse(ctx, current, launch) }

  const { person } = launch.message
  const key = { issuer: identityIssuer(launch.platform), subject: person.subject }
  if (!userId) await createAccounts(ctx, key.issuer, [person])
  const id = userId ?? (await ctx.db.identity.findUniqueOrThrow({ where: { issuer_subject: key } })).userId
  if (current) await signOut(ctx, current)
  const session = await startSession(ctx, id, 'lti')
  return { session, destination: await enterCourse(ctx, session.actor, launch) }
}
