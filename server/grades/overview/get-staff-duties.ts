import type { Context } from '../../base/context'
import { withItems } from '../../coursework/assignments/find-assignment'
import { rubricOf } from '../../coursework/assignments/rubric'
import { countPlatformErrors } from '../../coursework/submissions/platform-errors'
import { requireRole, type Actor, type CourseAccess } from '../../people/access'
import { visibleStudents } from '../../people/courses/list-members'
import { markingStates, needsMarking } from '../review/marking-states'
import { countWaitingRequests } from '../review/regrade-requests'

/** What waits for a member of a course's staff, among the students whom they may see. */
export interface StaffDuties {
  toMark: number
  requests: number
  failedGradings: number
  nextDeadline: { slug: string; title: string; at: Date } | null
}

async function countToMark(ctx: Context, access: CourseAccess): Promise<number> {
  const { course } = access
  const assignments = await ctx.db.assignment.findMany({ where: { courseId: course.id }, include: withItems })
  const places = assignments.flatMap((assignment) => assignment.items.map((item) => ({ course, assignment, item })))
  const withRubric = places.filter(({ item }) => rubricOf(item).length > 0)
  if (withRubric.length === 0) return 0
  const ids = (await visibleStudents(ctx, access)).map(({ id }) => id)
  let count = 0
  for (const place of withRubric) count += (await markingStates(ctx, place, ids)).filter(needsMarking).length
  return count
}

/** A due time, or for an assignment without one its close. */
async function findNextDeadline(ctx: Context, courseId: string): Promise<StaffDuties['nextDeadline']> {
  const assignments = await ctx.db.assignment.findMany({ where: { courseId, published: true } })
  const coming = assignments.flatMap(({ slug, title, dueAt, closesAt }) => {
    const at = dueAt ?? closesAt
    return at && at >= ctx.now() ? [{ slug, title, at }] : []
  })
  return coming.sort((a, b) => a.at.getTime() - b.at.getTime()).at(0) ?? null
}

export async function getStaffDuties(ctx: Context, actor: Actor, ref: { course: string }): Promise<StaffDuties> {
  const access = await requireRole(ctx, actor, ref.course, 'assistant')
  return {
    toMark: await countToMark(ctx, access),
    requests: await countWaitingRequests(ctx, access),
    failedGradings: await countPlatformErrors(ctx, actor, ref),
    nextDeadline: await findNextDeadline(ctx, access.course.id),
  }
}
