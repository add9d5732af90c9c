import type { Enrolment } from '../../../prisma/generated/client'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import type { Account } from './find-accounts'
import { deleteIfEmptied, moveMember } from '../../coursework/merge/move-member'
import { standingOf } from '../../coursework/merge/move-terms'

async function moveEnrolment(ctx: Context, listed: Enrolment, userId: string): Promise<void> {
  const { courseId } = listed
  const own = await ctx.db.enrolment.findUnique({ where: { courseId_userId: { courseId, userId } } })
  await moveMember(ctx, { courseId, fromId: listed.userId, toId: userId })
  if (listed.droppedAt || (own && standingOf(own) >= standingOf(listed))) return
  await recordAudit(ctx, {
    action: 'member.added',
    courseId,
    actorId: null,
    subjectId: userId,
    details: { role: listed.role },
  })
}

/** Whether staff decided the same thing for both rows. Only they know which decision holds. */
async function clash({ db }: Context, entryId: string, userId: string): Promise<boolean> {
  const [where, some] = [{ userId: entryId }, { some: { userId } }]
  const counts = [
    await db.extension.count({ where: { ...where, assignment: { extensions: some } } }),
    await db.excusal.count({ where: { ...where, assignment: { excusals: some } } }),
    await db.override.count({ where: { ...where, item: { overrides: some } } }),
  ]
  return counts.some(Boolean)
}

/** Moves all that staff gave an unused row of a roster to the person's account, and deletes the row. */
export async function absorbEntry(ctx: Context, entry: Account, userId: string): Promise<boolean> {
  if (await clash(ctx, entry.id, userId)) return false
  for (const enrolment of entry.enrolments) await moveEnrolment(ctx, enrolment, userId)
  await ctx.db.user.updateMany({ where: { id: userId, studentId: null }, data: { studentId: entry.studentId } })
  return deleteIfEmptied(ctx, entry.id, userId)
}
