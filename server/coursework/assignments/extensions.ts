import { z } from 'zod'
import { storable } from '../../../grader/message'
import { requireUnarchived, type Actor, type CourseAccess } from '../../people/access'
import { changes, recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { findStudent } from '../../people/courses/find-student'
import { invalidField, notFound } from '../../base/errors'
import { isId, parseInput, prose } from '../../base/input'
import { courseTime } from '../../base/time'
import { resolveTimes } from './assignment-fields'
import { assignmentRef, findAssignment, type AssignmentRef } from './find-assignment'

/** For one student or for one section, by its name. */
export const extensionFields = z.object({
  userId: z.string().optional(),
  section: z.string().max(200).overwrite(storable).optional(),
  opensAt: courseTime.nullable().optional(),
  dueAt: courseTime.nullable().optional(),
  closesAt: courseTime.nullable().optional(),
  extraMinutes: z.int().min(0).max(100_000).default(0),
  extraAttempts: z.int().min(0).max(10_000).default(0),
  reason: prose.default(''),
})
const schema = assignmentRef.extend(extensionFields.shape)

export async function findHolder(
  ctx: Context,
  access: CourseAccess,
  userId?: string,
  name?: string,
): Promise<{ userId: string | null; sectionId: string | null }> {
  if ((userId === undefined) === (name === undefined)) throw invalidField('userId', 'noStudentOrSection')
  if (userId !== undefined) return { userId: (await findStudent(ctx, access, userId)).id, sectionId: null }
  const section = await ctx.db.section.findFirst({ where: { courseId: access.course.id, name } })
  if (!section) throw notFound('section')
  return { userId: null, sectionId: section.id }
}

/** Replaces the extension that the student or the section had. */
export function setExtension(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<{ id: string }> {
  return ctx.transaction(async () => {
    const { access, assignment } = await findAssignment(ctx, actor, input, 'instructor')
    const { course } = access
    requireUnarchived(course)
    const { userId, section, extraMinutes, extraAttempts, reason, ...given } = parseInput(schema, input)
    const key = { assignmentId: assignment.id, ...(await findHolder(ctx, access, userId, section)) }
    const times = resolveTimes(course, given)
    await ctx.db.$executeRaw`select from "Assignment" where id = ${assignment.id}::uuid for no key update`
    const old = await ctx.db.extension.findFirst({ where: key })
    const data = { ...times, extraMinutes, extraAttempts, reason }
    const changed = changes(old ?? { extraMinutes: 0, extraAttempts: 0, reason: '' }, data)

    // Each of these would be stored and then do nothing. What the holder already has may stay.
    for (const field of ['dueAt', 'closesAt'] as const) {
      if (!changed[field]) continue
      const [theirs, usual] = [times[field], assignment[field] ?? (field === 'dueAt' ? assignment.closesAt : null)]
      if (theirs && !usual) throw invalidField(field, 'noSuchDeadline')
      if (theirs && usual && theirs < usual) throw invalidField(field, 'beforeClassDeadline')
    }
    if (changed.extraMinutes && extraMinutes > 0 && !assignment.timeLimitMinutes)
      throw invalidField('extraMinutes', 'notTimed')
    if (changed.extraAttempts && extraAttempts > 0 && !assignment.attemptLimit)
      throw invalidField('extraAttempts', 'attemptsNotLimited')
    if (!times.opensAt && !times.dueAt && !times.closesAt && extraMinutes + extraAttempts === 0) {
      throw invalidField('dueAt', 'emptyExtension')
    }

    if (old && Object.keys(changed).length === 0) return { id: old.id }
    await recordAudit(ctx, {
      action: 'extension.set',
      courseId: course.id,
      actorId: actor.id,
      subjectId: key.userId,
      details: { assignment: assignment.slug, ...(section && { section }), ...changed },
    })
    const select = { id: true }
    if (old) return ctx.db.extension.update({ where: { id: old.id }, data, select })
    return ctx.db.extension.create({ data: { ...key, ...data }, select })
  })
}

export function removeExtension(ctx: Context, actor: Actor, ref: AssignmentRef & { id: string }): Promise<void> {
  return ctx.transaction(async () => {
    const { access, assignment } = await findAssignment(ctx, actor, ref, 'instructor')
    requireUnarchived(access.course)
    const where = { id: ref.id, assignmentId: assignment.id }
    const old = isId(ref.id) && (await ctx.db.extension.findFirst({ where, include: { section: true } }))
    if (!old) throw notFound('extension')
    await ctx.db.extension.deleteMany({ where })
    await recordAudit(ctx, {
      action: 'extension.removed',
      courseId: access.course.id,
      actorId: actor.id,
      subjectId: old.userId,
      details: { assignment: assignment.slug, ...(old.section && { section: old.section.name }) },
    })
  })
}
