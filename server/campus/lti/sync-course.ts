import type { Context } from '../../base/context'
import { HOUR } from '../../base/time'
import { PlatformError } from './request'
import { pauseAfter, SYNC_INTERVAL, syncNoLaterThan, type SyncJob } from './schedule'
import { sendScores, type Link } from './send-scores'
import { SERVICES_LIFETIME } from './services'
import { pullRoster } from './sync-roster'

const ROSTER_INTERVAL = 6 * HOUR
/** Longer than the roster and the scores can take together. */
const LEASE = 3 * SERVICES_LIFETIME

async function sync(ctx: Context, link: Link, assignmentId: string | undefined): Promise<void> {
  const { courseId } = link
  const now = (): number => ctx.now().getTime()
  if (!assignmentId && link.membershipsUrl && now() - (link.rosterTriedAt?.getTime() ?? 0) > ROSTER_INTERVAL) {
    await pullRoster(ctx, link, null)
  }
  try {
    const again = await sendScores(ctx, link, assignmentId)
    if (!assignmentId) await ctx.db.ltiCourse.updateMany({ where: { courseId }, data: { failures: 0, problem: null } })
    const soonest = again.reduce((a, b) => Math.min(a, b), now() + SYNC_INTERVAL)
    await syncNoLaterThan(ctx, courseId, soonest)
  } catch (error) {
    if (!(error instanceof PlatformError)) throw error
    const failures = link.failures + 1
    const data = { failures, problem: error.message, syncAt: new Date(now() + pauseAfter(failures)) }
    await ctx.db.ltiCourse.updateMany({ where: { courseId }, data })
  }
}

/** The job. One worker at a time reads a course's scores and sends them, so an old one never follows a newer. */
export async function syncCourse(ctx: Context, { courseId, assignmentId }: SyncJob): Promise<void> {
  const now = ctx.now()
  const leasedUntil = new Date(now.getTime() + LEASE)
  const taken = await ctx.db.$executeRaw`
    update "LtiCourse" set "leasedUntil" = ${leasedUntil}::timestamptz
    where "courseId" = ${courseId}::uuid and ("leasedUntil" is null or "leasedUntil" < ${now}::timestamptz)`
  if (!taken) return syncNoLaterThan(ctx, courseId, now.getTime() + pauseAfter(1))
  try {
    const link = await ctx.db.ltiCourse.findUnique({ where: { courseId }, include: { course: true, platform: true } })
    if (link && !link.course.archivedAt) await sync(ctx, link, assignmentId)
  } finally {
    await ctx.db.ltiCourse.updateMany({ where: { courseId, leasedUntil }, data: { leasedUntil: null } })
  }
}
