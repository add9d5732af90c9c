import type { Enrolment } from '../../../prisma/generated/client'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import type { Account } from './find-accounts'

const standing = ({ droppedAt, role }: Enrolment): number =>
  droppedAt ? -1 : ['student', 'assistant', 'instructor'].indexOf(role)

async function moveEnrolment(ctx: Context, listed: Enrolment, userId: string): Promise<void> {
  const { courseId } = listed
  const own = await ctx.db.enrolment.findUnique({ where: { courseId_userId: { courseId, userId } } })
  const [kept, other] = own && standing(own) > standing(listed) ? [own, listed] : [listed, own]
  if (other) await ctx.db.enrolment.delete({ where: { id: other.id } })
  await ctx.db.enrolment.update({
    where: { id: kept.id },
    data: {
      userId,
      sectionId: kept.role === 'student' ? (kept.sectionId ?? other?.sectionId) : null,
      extraLateDays: Math.max(kept.extraLateDays, other?.extraLateDays ?? 0),
      extraTimePercent: Math.max(kept.extraTimePercent, other?.extraTimePercent ?? 0),
    },
  })
  if (kept.droppedAt || (own && standing(own) === standing(kept))) return
  await recordAudit(ctx, {
    action: 'member.added',
    courseId,
    actorId: null,
    subjectId: userId,
    details: { role: kept.role },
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
  const move = { where: { userId: entry.id }, data: { userId } }
  await ctx.db.extension.updateMany(move)
  await ctx.db.excusal.updateMany(move)
  await ctx.db.override.updateMany(move)
  await ctx.db.auditEntry.updateMany({ where: { subjectId: entry.id }, data: { subjectId: userId } })
  await ctx.db.user.updateMany({ where: { id: userId, studentId: null }, data: { studentId: entry.studentId } })
  await ctx.db.user.delete({ where: { id: entry.id } })
  return true
}
