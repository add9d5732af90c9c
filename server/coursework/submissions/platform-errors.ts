import { z } from 'zod'
import type { Localized } from '../../../grader/pack'
import type { Prisma } from '../../../prisma/generated/client'
import { requireRole, requireUnarchived, type Actor, type CourseAccess } from '../../people/access'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { publish } from '../../base/events/event'
import { parseInput } from '../../base/input'
import { enqueueGradings } from '../grading/grading-jobs'
import { namedIn, withListedName } from '../../people/courses/listed-details'
import { summarizeItem } from '../assignments/item-outline'
import { peopleOfWork } from '../work/work-of'
import { visibleWorks } from '../../people/whose-work'

/** Listed, and tried again, at a time. */
const BATCH = 200
/** Behind every student's first waiting submission. */
const PRIORITY = 1

export interface PlatformError {
  id: string
  /** Null once they are erased. */
  author: string | null
  assignment: string
  exercise: Localized<string>
  receivedAt: Date
}

function failedIn(access: CourseAccess): Prisma.SubmissionWhereInput {
  return {
    verdict: 'platform-error',
    item: { withdrawnAt: null, assignment: { courseId: access.course.id } },
    ...(access.sectionIds && { work: visibleWorks(access) }),
  }
}

export async function countPlatformErrors(ctx: Context, actor: Actor, { course }: { course: string }): Promise<number> {
  return ctx.db.submission.count({ where: failedIn(await requireRole(ctx, actor, course, 'assistant')) })
}

/** The submissions that the platform gave up on, the earliest first. */
export async function listPlatformErrors(
  ctx: Context,
  actor: Actor,
  { course }: { course: string },
): Promise<PlatformError[]> {
  const access = await requireRole(ctx, actor, course, 'assistant')
  const rows = await ctx.db.submission.findMany({
    where: failedIn(access),
    include: { user: namedIn(access.course.id), item: { include: { assignment: { select: { title: true } } } } },
    orderBy: { sequence: 'asc' },
    take: BATCH,
  })
  const listed: PlatformError[] = []
  for (const { id, user, item, receivedAt } of rows) {
    const { title } = await summarizeItem(ctx, item)
    listed.push({
      id,
      author: user && withListedName(user).name,
      assignment: item.assignment.title,
      exercise: title,
      receivedAt,
    })
  }
  return listed
}

const schema = z.object({ id: z.guid().optional() })

/** One submission, or without an id all that are listed. Each keeps its time and seed, and meets the current pack. */
export async function retryPlatformErrors(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema> & { course: string },
): Promise<{ retried: number }> {
  const access = await requireRole(ctx, actor, input.course, 'assistant')
  requireUnarchived(access.course)
  const courseId = access.course.id
  const where = { ...failedIn(access), id: parseInput(schema, input).id }
  const rows = await ctx.db.submission.findMany({
    where,
    include: { item: true },
    orderBy: { sequence: 'asc' },
    take: BATCH,
  })
  let retried = 0
  for (const { id, userId, workId, item } of rows) {
    await ctx.transaction(async () => {
      const { count } = await ctx.db.submission.updateMany({
        where: { id, verdict: 'platform-error' },
        data: {
          status: 'queued',
          priority: PRIORITY,
          tries: 0,
          failures: 0,
          packVersionId: item.packVersionId,
          gradedAt: null,
          gradingId: null,
          verdict: null,
          points: null,
          maxPoints: null,
          failedCheck: null,
          messageKey: null,
        },
      })
      if (count === 0) return
      retried++
      await enqueueGradings(ctx, [{ id, priority: PRIORITY }])
      const details = { submission: id, exercise: item.exercise }
      await recordAudit(ctx, { action: 'submission.retried', courseId, actorId: actor.id, subjectId: userId, details })
      const memberIds = await peopleOfWork(ctx, workId)
      await publish(ctx, { type: 'submission', courseId, userId, memberIds, id, status: 'queued' })
    })
  }
  return { retried }
}
