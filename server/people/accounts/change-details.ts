import type { User } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { onDuplicate } from '../../base/errors'
import { changes, recordAudit } from '../../base/record-audit'

type Details = Partial<Pick<User, 'name' | 'email' | 'login' | 'studentId'>>

/** Changes who an account says it is. Each course where staff see the change gets it in its log too. */
export async function changeDetails(ctx: Context, actorId: string | null, user: User, data: Details): Promise<void> {
  const details = changes(user, data)
  if (Object.keys(details).length === 0) return
  const userId = user.id
  await ctx.db.user
    .update({ where: { id: userId }, data })
    .catch(onDuplicate('identifier-taken', 'Another account has this address or this login.'))
  // They may have gone to the old address.
  if ('email' in details) await ctx.db.signInLink.deleteMany({ where: { userId } })

  const byOwner = actorId === userId
  const enrolments = await ctx.db.enrolment.findMany({ where: { userId, ...(byOwner && { listedName: null }) } })
  if (!byOwner && 'name' in details) {
    // An administrator's correction reaches the rosters that had the same name.
    await ctx.db.enrolment.updateMany({ where: { userId, listedName: user.name }, data: { listedName: data.name } })
  }
  for (const courseId of [null, ...enrolments.map((enrolment) => enrolment.courseId)]) {
    await recordAudit(ctx, { action: 'user.changed', courseId, actorId, subjectId: userId, details })
  }
}
