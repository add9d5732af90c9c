import { findCourseAccess, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { accountStanding, isReplaceable, type AccountQuestion } from './account'
import { findLink, type Launch } from './launch'

interface Choice {
  slug: string
  title: string
}

export type Step =
  | AccountQuestion
  /** Nothing stands in the way any more; the course is not linked yet; it is closed to this person. */
  | { ask: 'enter' | 'wait' | 'shut-out' }
  | { ask: 'course'; courses: Choice[]; mayConnect: boolean }
  | { ask: 'assignment'; course: string; assignments: Choice[] }

/** What a launch is waiting for. Changes nothing. */
export async function nextStep(ctx: Context, actor: Actor | null, launch: Launch): Promise<Step> {
  const { userId, question } = await accountStanding(ctx, launch, actor)
  if (question) return question
  if (actor?.id !== userId) return { ask: 'enter' }
  const { person, deepLinking } = launch.message
  const select = { slug: true, title: true }
  const link = await findLink(ctx, launch)
  if (!link) {
    if (person.role !== 'instructor') return { ask: 'wait' }
    const teaches = { enrolments: { some: { userId: actor.id, role: 'instructor', droppedAt: null } } } as const
    const where = { archivedAt: null, ltiCourse: { is: null }, ...(!actor.isAdmin && teaches) }
    const courses = await ctx.db.course.findMany({ where, select, orderBy: { createdAt: 'desc' } })
    return { ask: 'course', courses, mayConnect: await isReplaceable(ctx, launch, actor.id) }
  }
  const { course, courseId } = link
  const known = await ctx.db.ltiMember.count({ where: { courseId, subject: person.subject } })
  if (!known && !course.archivedAt) return { ask: 'enter' }
  const access = await findCourseAccess(ctx, actor, course)
  if (!access || (deepLinking && !access.isStaff)) return { ask: 'shut-out' }
  if (!deepLinking) return { ask: 'enter' }
  const assignments = await ctx.db.assignment.findMany({ where: { courseId }, select, orderBy: { id: 'asc' } })
  return { ask: 'assignment', course: course.slug, assignments }
}
