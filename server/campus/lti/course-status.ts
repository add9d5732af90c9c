import { requireRole, type Actor } from '../../people/access'
import { withItems } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { requireManager } from '../../people/courses/lock-course'
import { compareScores, loadStudents, type Comparison } from './compare-scores'
import { scopes } from './names'

export type ScoreState = Exclude<Comparison['state'], 'nothing'>

export interface LinkStatus {
  platform: string
  title: string
  archived: boolean
  takesScores: boolean
  /** Why the platform could not be reached, and when it is tried again. */
  outage: { problem: string; retryAt: Date } | null
  roster: { syncedAt: Date | null; problem: string | null; unconnected: number }
  assignments: {
    slug: string
    title: string
    hasColumn: boolean
    students: { userId: string; name: string; state: ScoreState; problem: string | null }[]
  }[]
}

/** What has and has not arrived. Null for a course that is not linked. */
export async function getLinkStatus(ctx: Context, actor: Actor, input: { course: string }): Promise<LinkStatus | null> {
  const { course } = await requireRole(ctx, actor, input.course, 'instructor')
  const courseId = course.id
  const link = await ctx.db.ltiCourse.findUnique({ where: { courseId }, include: { platform: true } })
  if (!link) return null
  const everyone = await loadStudents(ctx, courseId)
  const include = { ...withItems, ltiColumn: true }
  const published = await ctx.db.assignment.findMany({
    where: { courseId, published: true },
    include,
    orderBy: { id: 'asc' },
  })
  const assignments: LinkStatus['assignments'] = []
  for (const assignment of published) {
    const students = (await compareScores(ctx, course, assignment, everyone)).flatMap(
      ({ userId, name, state, last }) =>
        state === 'nothing' ? [] : { userId, name, state, problem: state === 'failed' ? last!.problem : null },
    )
    assignments.push({
      slug: assignment.slug,
      title: assignment.title,
      hasColumn: !!assignment.ltiColumn?.url,
      students,
    })
  }
  return {
    platform: link.platform.name,
    title: link.title,
    archived: course.archivedAt !== null,
    takesScores: link.scopes.includes(scopes.scores),
    outage: link.problem ? { problem: link.problem, retryAt: link.syncAt } : null,
    roster: { syncedAt: link.rosterSyncedAt, problem: link.rosterProblem, unconnected: link.unconnected },
    assignments,
  }
}

/** Ends every pause. With `all`, scores that have arrived go again too, over what was changed at the platform. */
export async function sendAgain(ctx: Context, actor: Actor, input: { course: string; all: boolean }): Promise<void> {
  const { id: courseId } = (await requireManager(ctx, actor, input.course)).course
  const data = { problem: null, failures: 0 }
  const where = { courseId, ...(!input.all && { arrivedAt: null }) }
  await ctx.db.ltiScore.updateMany({ where, data: { ...data, arrivedAt: null } })
  await ctx.db.ltiCourse.updateMany({ where: { courseId }, data: { ...data, syncAt: ctx.now() } })
}
