import { z } from 'zod'
import type { Assignment, LtiCourse } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { HOUR } from '../../base/time'
import { optional, platformUrl } from './fields'
import { scopes } from './names'
import { PlatformError, readReply } from './request'
import type { Services } from './services'

const LINE_ITEM = 'application/vnd.ims.lis.v2.lineitem+json'
const LINE_ITEMS = 'application/vnd.ims.lis.v2.lineitemcontainer+json'
/** A platform makes the column that Deep Linking asked for only when the instructor saves the link there. */
const TIME_TO_SAVE = HOUR

const lineItem = z.object({ id: platformUrl, resourceId: optional(z.string()) })

export function describeColumn({ id, title }: Assignment, maxPoints: number): object {
  return { label: title, scoreMaximum: maxPoints, resourceId: id }
}

/** A launch shows that the link is saved, and names its column if it has one. The first column stays. */
export async function adoptColumn(ctx: Context, assignment: Assignment, url: string | undefined): Promise<void> {
  const { id: assignmentId, courseId } = assignment
  await ctx.db.ltiColumn.createMany({ data: { assignmentId, courseId }, skipDuplicates: true })
  const where = { assignmentId, url: null, ...(!url && { requestedAt: { not: null } }) }
  const { count } = await ctx.db.ltiColumn.updateMany({ where, data: { url, requestedAt: null } })
  if (count > 0) await ctx.db.ltiCourse.updateMany({ where: { courseId }, data: { syncAt: ctx.now() } })
}

async function search(services: Services, lineItemsUrl: string, resourceId: string): Promise<string | undefined> {
  const url = new URL(lineItemsUrl)
  url.searchParams.set('resource_id', resourceId)
  const pages = await services.pages(url.href, LINE_ITEMS, z.array(lineItem))
  return pages.flat().find((item) => item.resourceId === resourceId)?.id
}

/**
 * The column's address, or null while it has to wait for the platform. It looks before it makes one, also because the
 * answer to an earlier try may have been lost.
 */
export async function findOrMakeColumn(
  ctx: Context,
  services: Services,
  link: LtiCourse,
  assignment: Assignment,
  maxPoints: number,
): Promise<string | null> {
  const { id: assignmentId, courseId } = assignment
  const known = await ctx.db.ltiColumn.findUnique({ where: { assignmentId } })
  if (known?.url) return known.url
  const mayMake = link.scopes.includes(scopes.columns)
  if (!link.lineItemsUrl || !(mayMake || link.scopes.includes(scopes.readColumns))) return null

  let url = await search(services, link.lineItemsUrl, assignmentId)
  if (!url) {
    if (!mayMake || ctx.now().getTime() - (known?.requestedAt?.getTime() ?? 0) < TIME_TO_SAVE) return null
    const reply = await services.post(link.lineItemsUrl, LINE_ITEM, describeColumn(assignment, maxPoints))
    url = readReply(reply, lineItem).id
  }
  await ctx.db.ltiColumn.upsert({ where: { assignmentId }, create: { assignmentId, courseId, url }, update: { url } })
  return url
}

/** Whether the column was deleted at the platform. A score's 404 alone may be about its student. */
export function isGone(services: Services, url: string): Promise<boolean> {
  return services.get(url, LINE_ITEM).then(
    () => false,
    (error) => (error instanceof PlatformError ? [404, 410].includes(error.status ?? 0) : Promise.reject(error)),
  )
}
