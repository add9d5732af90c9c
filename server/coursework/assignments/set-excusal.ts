import { z } from 'zod'
import { requireUnarchived, type Actor } from '../../people/access'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { findStudent } from '../../people/courses/find-student'
import { parseInput, prose } from '../../base/input'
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
