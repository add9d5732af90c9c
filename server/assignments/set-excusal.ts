import { z } from 'zod'
import { requireUnarchived, type Actor } from '../access'
import { recordAudit } from '../audit/record-audit'
import type { Context } from '../context'
import { findStudent } from '../courses/find-student'
import { parseInput, prose } from '../input'
import { assignmentRef, findAssignment } from './find-assignment'

const schema = assignmentRef.extend({ userId: z.string(), excused: z.boolean(), reason: prose.default('') })

/** An excused assignment counts neither for nor against the student. */
export function setExcusal(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  return ctx.transaction(async () => {
    const { access, assignment } = await findAssignment(ctx, actor, input, 'instructor')
    requireUnarchived(access.course)
    const { userId, excused, reason } = parseInput(schema, input)
    const key = { assignmentId: assignment.id, userId: (await findStudent(ctx, access, userId)).id }
    if (excused) {
      await ctx.db.excusal.upsert({
        where: { assignmentId_userId: key },
        create: { ...key, reason },
        update: { reason },
      })
    } else if ((await ctx.db.excusal.deleteMany({ where: key })).count === 0) return
    await recordAudit(ctx, {
      action: excused ? 'excusal.set' : 'excusal.removed',
      courseId: access.course.id,
      actorId: actor.id,
      subjectId: userId,
      details: { assignment: assignment.slug, ...(reason && { reason }) },
    })
  })
}
