import { requireAdmin, type Actor } from '../../people/access'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { lockCourse } from '../../people/courses/lock-course'
import { requireInstructorLeft } from '../../people/courses/update-member'
import { AppError } from '../../base/errors'
import { findUser } from '../../people/accounts/find-user'
import { removeFilesOfErased } from '../../coursework/files/remove-unused'
import { confirmChange } from '../../grades/preview/confirm-change'
import { leaveTeamsForGood } from '../../coursework/teams/leave-for-good'

/**
 * The schema deletes what is theirs with the account. What they wrote to others, or sent for a team, stays without an
 * author.
 */
export async function erasePerson(ctx: Context, actor: Actor, { userId }: { userId: string }): Promise<void> {
  requireAdmin(actor)
  await ctx.transaction(async () => {
    const { id, email } = await findUser(ctx, userId)
    if (id === actor.id) throw new AppError('own-account', 'Only another administrator can erase your account.')
    const taught = await ctx.db.enrolment.findMany({
      where: { userId: id, role: 'instructor', droppedAt: null, course: { archivedAt: null } },
      orderBy: { courseId: 'asc' },
    })
    for (const { courseId } of taught) await lockCourse(ctx, courseId)
    // The details hold their marks, and reasons in free text.
    await ctx.db.auditEntry.updateMany({ where: { subjectId: id }, data: { detailsJson: '{}' } })
    await ctx.db.rateLimit.deleteMany({ where: { OR: [id, email ?? id].map((contains) => ({ key: { contains } })) } })
    const enrolments = await ctx.db.enrolment.findMany({ where: { userId: id } })
    await leaveTeamsForGood(ctx, actor.id, id)
    await ctx.db.user.delete({ where: { id } })
    await removeFilesOfErased(ctx)
    for (const { courseId } of taught) await requireInstructorLeft(ctx, courseId)
    await recordAudit(ctx, { action: 'user.erased', courseId: null, actorId: actor.id })
    for (const { courseId, role } of enrolments) {
      await recordAudit(ctx, { action: 'member.erased', courseId, actorId: actor.id, details: { role } })
    }
  })
}

/** For the page: first shows the scores and the work that go. */
export async function eraseAfterPreview(
  ctx: Context,
  actor: Actor,
  input: { userId: string; confirmed?: string },
): Promise<void> {
  requireAdmin(actor)
  const { id: userId } = await findUser(ctx, input.userId)
  const courseIds = (await ctx.db.enrolment.findMany({ where: { userId } })).map(({ courseId }) => courseId)
  const options = { actorId: actor.id, courseIds, userIds: [userId], confirmed: input.confirmed }
  await confirmChange(ctx, options, () => erasePerson(ctx, actor, { userId }))
}
