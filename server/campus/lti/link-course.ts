import { requireRole, type Actor } from '../../people/access'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { createCourse } from '../../people/courses/create-course'
import { requireManager } from '../../people/courses/lock-course'
import { AppError, onDuplicate } from '../../base/errors'
import { accountStanding } from './account'
import type { Launch } from './launch'

async function requireTeacher(ctx: Context, actor: Actor, launch: Launch): Promise<void> {
  const { userId } = await accountStanding(ctx, launch, actor)
  if (userId !== actor.id || launch.message.person.role !== 'instructor') {
    throw new AppError('forbidden', 'Only an instructor of the platform’s course may link it.')
  }
}

/** For someone who is an instructor of both courses. */
export async function linkCourse(ctx: Context, actor: Actor, launch: Launch, slug: string): Promise<void> {
  await requireTeacher(ctx, actor, launch)
  const { id: courseId } = (await requireManager(ctx, actor, slug)).course
  const { deploymentId, contextId, title, services } = launch.message
  const data = { courseId, platformId: launch.platform.id, deploymentId, contextId, title, ...services }
  await ctx.transaction(async () => {
    await ctx.db.ltiCourse
      .create({ data: { ...data, scopes: services.scopes ?? [], syncAt: ctx.now() } })
      .catch(onDuplicate('already-linked', 'One of the two courses is already linked.'))
    const details = { platform: [null, launch.platform.name] as [null, string] }
    await recordAudit(ctx, { action: 'course.changed', courseId, actorId: actor.id, details })
  })
}

/** An instructor at the platform may create the one course that stands for theirs, and no other. */
export async function createLinkedCourse(
  ctx: Context,
  actor: Actor,
  launch: Launch,
  fields: Parameters<typeof createCourse>[2],
): Promise<void> {
  await requireTeacher(ctx, actor, launch)
  await ctx.transaction(async () => {
    const { slug } = await createCourse(ctx, { ...actor, canCreateCourses: true }, fields)
    await linkCourse(ctx, actor, launch, slug)
  })
}

/** Members and their work stay, as does what the platform has received. */
export async function unlinkCourse(ctx: Context, actor: Actor, input: { course: string }): Promise<void> {
  const { id: courseId } = (await requireRole(ctx, actor, input.course, 'instructor')).course
  await ctx.transaction(async () => {
    const link = await ctx.db.ltiCourse.findUnique({ where: { courseId }, include: { platform: true } })
    if (!link) return
    await ctx.db.ltiCourse.deleteMany({ where: { courseId } })
    const details = { platform: [link.platform.name, null] as [string, null] }
    await recordAudit(ctx, { action: 'course.changed', courseId, actorId: actor.id, details })
  })
}
