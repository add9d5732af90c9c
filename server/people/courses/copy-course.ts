import { z } from 'zod'
import { requireRole, type Actor } from '../access'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { invalidField } from '../../base/errors'
import { line, newSlug, parseInput } from '../../base/input'
import { addCalendarDays } from '../../base/time'
import { copyFixedQuestions } from './copy-fixed-questions'
import { createCourse } from './create-course'

const schema = z.object({ slug: newSlug, title: line, days: z.int().min(-3660).max(3660) })

/** A new term: settings, categories, sections, packs and assignments, with every time moved by calendar days. No people or work. */
export async function copyCourse(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema> & { course: string },
): Promise<{ slug: string }> {
  const { course: original } = await requireRole(ctx, actor, input.course, 'instructor')
  const { slug, title, days } = parseInput(schema, input)
  const { timeZone, lateDayBudget, dropLowest, scaleJson } = original
  const where = { courseId: original.id }
  function shift(time: Date | null): Date | null {
    const moved = time && addCalendarDays(time, days, timeZone)
    if (moved && (moved.getTime() < 0 || moved.getUTCFullYear() >= 9000)) throw invalidField('days', 'yearOutOfRange')
    return moved
  }

  return ctx.transaction(async () => {
    await createCourse(ctx, actor, { slug, title, timeZone })
    const { id: courseId } = await ctx.db.course.update({
      where: { slug },
      data: { lateDayBudget, dropLowest, scaleJson },
    })
    const categoryIds = new Map<string | null, string>()
    for (const { id, ...category } of await ctx.db.category.findMany({ where })) {
      categoryIds.set(id, (await ctx.db.category.create({ data: { ...category, courseId } })).id)
    }
    const sections = await ctx.db.section.findMany({ where })
    await ctx.db.section.createMany({ data: sections.map(({ name }) => ({ courseId, name })) })
    const grants = await ctx.db.packGrant.findMany({ where })
    await ctx.db.packGrant.createMany({ data: grants.map(({ packId }) => ({ courseId, packId })) })
    const assignments = await ctx.db.assignment.findMany({
      where,
      omit: { id: true, createdAt: true, feedbackReleasedAt: true, checkersChangedAt: true },
      include: {
        items: {
          where: { withdrawnAt: null },
          omit: { id: true, assignmentId: true },
          include: { savedRemarks: { select: { body: true }, orderBy: { id: 'asc' } } },
        },
      },
      orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
    })
    for (const { items, opensAt, dueAt, closesAt, ...fields } of assignments) {
      const times = { opensAt: shift(opensAt), dueAt: shift(dueAt), closesAt: shift(closesAt) }
      const copies = items.map((item) => ({ ...item, savedRemarks: { createMany: { data: item.savedRemarks } } }))
      await ctx.db.assignment.create({
        data: {
          ...fields,
          ...times,
          courseId,
          categoryId: categoryIds.get(fields.categoryId),
          items: { create: copies },
        },
      })
    }
    await copyFixedQuestions(ctx, original.id, courseId)
    const details = { copyOf: original.slug, days }
    await recordAudit(ctx, { action: 'course.changed', courseId, actorId: actor.id, details })
    return { slug }
  })
}

/** The first of the assignments' times, from which the form works the shift out. */
export async function getFirstDate(ctx: Context, actor: Actor, ref: { course: string }): Promise<Date | null> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const { _min } = await ctx.db.assignment.aggregate({
    where: { courseId: course.id },
    _min: { opensAt: true, dueAt: true, closesAt: true },
  })
  const times = Object.values(_min).flatMap((time) => time?.getTime() ?? [])
  return times.length > 0 ? new Date(Math.min(...times)) : null
}
