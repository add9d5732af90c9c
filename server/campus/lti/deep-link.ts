import { requireRole, type Actor } from '../../people/access'
import { findAssignment } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { maxPointsOf } from '../../grades/scores/load-scores'
import { newSecret } from '../../base/secrets'
import { accountStanding } from './account'
import { describeColumn } from './columns'
import { endLaunch, findLink, type Launch } from './launch'
import { claim, toolUrls } from './names'
import { signAsTool } from './tool-key'

/** The browser posts `jwt` to `url`. */
export interface DeepLinkResponse {
  url: string
  jwt: string
}

async function assignmentLink(ctx: Context, actor: Actor, launch: Launch, course: string, slug: string) {
  const { assignment, terms } = await findAssignment(ctx, actor, { course, assignment: slug }, 'assistant')
  const { id: assignmentId, courseId, title } = assignment
  const item = { title, url: `${toolUrls(ctx.url).launch}?assignment=${slug}`, custom: { assignment: slug } }
  const maxPoints = maxPointsOf(assignment, terms)
  const column = await ctx.db.ltiColumn.findUnique({ where: { assignmentId } })
  if (column?.url || maxPoints === 0 || !launch.message.deepLinking?.acceptsLineItem) return item
  const update = { requestedAt: ctx.now() }
  await ctx.db.ltiColumn.upsert({ where: { assignmentId }, create: { assignmentId, courseId, ...update }, update })
  return { ...item, lineItem: describeColumn(assignment, maxPoints) }
}

/** Answers a Deep Linking request with a link to an assignment, or without one to the whole course. */
export async function answerDeepLink(
  ctx: Context,
  actor: Actor,
  launch: Launch,
  assignment: string | null,
): Promise<DeepLinkResponse> {
  const { platform, message } = launch
  const link = await findLink(ctx, launch)
  if (!link || !message.deepLinking || (await accountStanding(ctx, launch, actor)).userId !== actor.id) {
    throw new AppError('forbidden', 'The platform has not asked this account for a link.')
  }
  const { course } = await requireRole(ctx, actor, link.course.slug, 'assistant')
  const item = assignment
    ? await assignmentLink(ctx, actor, launch, course.slug, assignment)
    : { title: course.title, url: toolUrls(ctx.url).launch }
  const jwt = await signAsTool(ctx, {
    iss: platform.clientId,
    // The specification does not ask for it, but Blackboard does.
    sub: platform.clientId,
    aud: platform.issuer,
    nonce: newSecret(),
    [claim('message_type')]: 'LtiDeepLinkingResponse',
    [claim('version')]: '1.3.0',
    [claim('deployment_id')]: message.deploymentId,
    [claim('data', 'lti-dl')]: message.deepLinking.data,
    [claim('content_items', 'lti-dl')]: [{ type: 'ltiResourceLink', ...item }],
  })
  await endLaunch(ctx, launch)
  return { url: message.deepLinking.returnUrl, jwt }
}
