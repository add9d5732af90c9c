import { z } from 'zod'
import type { Actor } from '../access'
import { changes, recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { AppError, notFound } from '../../base/errors'
import { line, parseInput } from '../../base/input'
import { findMember } from './find-member'
import { lockCourse, requireManager } from './lock-course'
import { listedDetails, NO_LISTING } from './listed-details'

export const role = z.enum(['student', 'assistant', 'instructor'])

const schema = z.object({
  course: z.string(),
  userId: z.guid(),
  role: role.optional(),
  /** A student's name in this course. */
  name: line.optional(),
  dropped: z.boolean().optional(),
  sectionId: z.guid().nullish(),
  /** For an assistant: the only sections that they see, or null for the whole course. */
  assistedSectionIds: z.array(z.guid()).max(1000).nullish(),
  extraLateDays: z.int().min(0).max(365).optional(),
  extraTimePercent: z.int().min(0).max(1000).optional(),
})

export async function requireInstructorLeft(ctx: Context, courseId: string): Promise<void> {
  if ((await ctx.db.enrolment.count({ where: { courseId, role: 'instructor', droppedAt: null } })) === 0) {
    throw new AppError('last-instructor', 'A course needs at least one instructor.')
  }
}

/** What is left out stays as it is. A dropped member loses access and keeps their work. */
export async function updateMember(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  const { id: courseId } = (await requireManager(ctx, actor, input.course)).course
  const { course, userId, name, dropped, assistedSectionIds, ...fields } = parseInput(schema, input)
  await ctx.transaction(async () => {
    // Or two instructors could each remove the other at the same moment.
    await lockCourse(ctx, courseId)
    await requireManager(ctx, actor, course)
    const sections = new Map((await ctx.db.section.findMany({ where: { courseId } })).map(({ id, name }) => [id, name]))
    const named = [fields.sectionId, ...(assistedSectionIds ?? [])]
    if (named.some((id) => id && !sections.has(id))) throw notFound('section')
    const describe = (member: Awaited<ReturnType<typeof findMember>>): object => ({
      name: listedDetails(member, member.user).name,
      role: member.role,
      section: member.section?.name ?? null,
      limitedTo: member.limitedToSections
        ? member.assistedSections.map((row) => sections.get(row.sectionId)).sort()
        : null,
      extraLateDays: member.extraLateDays,
      extraTimePercent: member.extraTimePercent,
    })

    const before = await findMember(ctx, courseId, userId)
    const role = fields.role ?? before.role
    const assisted = role === 'assistant' ? assistedSectionIds : null
    await ctx.db.enrolment.update({
      where: { id: before.id },
      data: {
        ...fields,
        listedName: name,
        // In a section, staff would be seen by its assistants and counted among its students.
        ...(role !== 'student' && { sectionId: null, ...NO_LISTING }),
        ...(dropped !== undefined && { droppedAt: dropped ? (before.droppedAt ?? ctx.now()) : null }),
        ...(assisted !== undefined && {
          limitedToSections: assisted !== null,
          assistedSections: { deleteMany: {}, create: [...new Set(assisted)].map((sectionId) => ({ sectionId })) },
        }),
      },
    })
    if (before.role === 'instructor') await requireInstructorLeft(ctx, courseId)

    const event = { courseId, actorId: actor.id, subjectId: userId }
    const details = changes(describe(before), describe(await findMember(ctx, courseId, userId)))
    if (Object.keys(details).length > 0) await recordAudit(ctx, { ...event, action: 'member.changed', details })
    if (dropped !== undefined && dropped !== (before.droppedAt !== null)) {
      await recordAudit(ctx, { ...event, action: dropped ? 'member.dropped' : 'member.added', details: { role } })
    }
  })
}
