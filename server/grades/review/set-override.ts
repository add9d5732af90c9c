import { z } from 'zod'
import type { Actor } from '../../people/access'
import { fixDraw } from '../../coursework/assignments/draws'
import { isQuestionItem, type FoundItem } from '../../coursework/assignments/find-assignment'
import { worthOf } from '../../coursework/assignments/rubric'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { AppError, invalidField } from '../../base/errors'
import { fieldProblems } from '../../base/field-problems'
import { parseInput, prose } from '../../base/input'
import { givenPoints, lockStudentWork, workRef } from './student-work'
import { flagUnread } from './unread'

const schema = workRef.extend({
  /** Null removes the override. */
  points: givenPoints.nullable(),
  reason: prose.max(1000).trim().min(1, fieldProblems.empty),
  /** The points of the override that the actor saw, or null for none. If given, it must still be so. */
  replaces: z.number().nullable().optional(),
  /** What the actor saw that the exercise is worth. Likewise. */
  outOf: z.number().optional(),
})

/** It fixes the student's draw, so that no later edit takes the question and its override from them. */
async function requireScored(ctx: Context, { assignment, item }: FoundItem, userId: string): Promise<void> {
  if (!isQuestionItem(item)) return
  const draw = await fixDraw(ctx, assignment, userId)
  if (assignment.practice || draw?.undrawn.includes(item.id)) {
    throw new AppError('question-not-scored', 'This question is for practice, or was not drawn for this student.')
  }
}

/** Sets a student's final points on an exercise. The student sees the reason. */
export function setOverride(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  return ctx.transaction(async () => {
    const work = await lockStudentWork(ctx, actor, input, 'instructor')
    const { access, assignment, item, key } = work
    const { points, reason, replaces, outOf } = parseInput(schema, input)
    if (points !== null) await requireScored(ctx, work, key.userId)
    const most = worthOf(item)
    if (points !== null && outOf !== undefined && outOf !== most) {
      throw new AppError('changed-meanwhile', 'Someone else has changed what this exercise is worth.')
    }
    if (points !== null && points > most) throw invalidField('points', 'aboveMaximum')

    const where = { itemId_userId: key }
    const old = await ctx.db.override.findUnique({ where })
    const before = old?.points ?? null
    if (before === points && (!old || old.reason === reason)) return
    // An override from when the exercise was worth more counts, and is shown, as today's maximum.
    const shown = before === null ? null : Math.min(before, most)
    if (replaces !== undefined && replaces !== before && replaces !== shown) {
      throw new AppError('changed-meanwhile', 'Someone else has changed this override.')
    }
    if (points === null) await ctx.db.override.delete({ where })
    else await ctx.db.override.upsert({ where, create: { ...key, points, reason }, update: { points, reason } })
    await recordAudit(ctx, {
      action: points === null ? 'override.removed' : 'override.set',
      courseId: access.course.id,
      actorId: actor.id,
      subjectId: key.userId,
      details: { assignment: assignment.slug, exercise: item.exercise, points: [before, points], reason },
    })
    await flagUnread(ctx, [key])
  })
}
