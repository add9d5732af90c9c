// Scores are computed on reading, so nothing announces that one has changed. A linked course is looked at after each
// report, after each entry of its audit log, at each close, and every few minutes for whatever that leaves.
import type { Context } from '../../base/context'
import { addJobs, addJobSoon, BACKGROUND_PRIORITY, type NewJob } from '../../base/queue/jobs'
import { MINUTE } from '../../base/time'

export const LTI_TASK = 'lti-sync'
export const SYNC_INTERVAL = 5 * MINUTE
/** Behind every student's submission, and before background gradings. */
const PRIORITY = BACKGROUND_PRIORITY - 1

export interface SyncJob {
  courseId: string
  /** Without one, the whole course. */
  assignmentId?: string
}

export const pauseAfter = (failures: number): number => Math.min(2000 * 2 ** (failures - 1), 30 * MINUTE)

function syncJob(payload: SyncJob): NewJob {
  return { task: LTI_TASK, payload, key: `lti ${payload.assignmentId ?? payload.courseId}`, priority: PRIORITY }
}

/** For every worker's heartbeat. Each course that is due falls to one of them. */
export function enqueueDueSyncs(ctx: Context): Promise<void> {
  const now = ctx.now()
  return ctx.transaction(async () => {
    const due = await ctx.db.$queryRaw<SyncJob[]>`
      with latest as (
        select id, coalesce((select max(sequence) from "AuditEntry" where "courseId" = c.id), 0) as entry
        from "Course" c where "archivedAt" is null and id in (select "courseId" from "LtiCourse")
      )
      update "LtiCourse" set "syncAt" = ${new Date(now.getTime() + SYNC_INTERVAL)}::timestamptz, "auditSeen" = entry
      from latest where id = "courseId" and ("syncAt" <= ${now}::timestamptz or failures = 0 and "auditSeen" < entry)
      returning "courseId"`
    await addJobs(ctx, due.map(syncJob))
  })
}

/** Reports that come close together share one job. */
export async function enqueueSyncAfterReport(ctx: Context, submissionId: string): Promise<void> {
  const [linked] = await ctx.db.$queryRaw<SyncJob[]>`
    select a."courseId", a.id as "assignmentId"
    from "Submission" s join "AssignmentItem" item on item.id = s."itemId"
    join "Assignment" a on a.id = item."assignmentId" join "LtiCourse" link on link."courseId" = a."courseId"
    where s.id = ${submissionId}::uuid and link.failures = 0`
  if (linked) await addJobSoon(ctx, syncJob(linked), 2)
}

export async function syncNoLaterThan(ctx: Context, courseId: string, time: number): Promise<void> {
  const syncAt = new Date(time)
  await ctx.db.ltiCourse.updateMany({ where: { courseId, syncAt: { gt: syncAt } }, data: { syncAt } })
}
