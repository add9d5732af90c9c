import { z } from 'zod'
import type { Section } from '../../../prisma/generated/client'
import { requireRole, type Actor } from '../access'
import { recordAudit } from '../../base/record-audit'
import { changedFields, type FormValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import { AppError, notFound } from '../../base/errors'
import { isId, line, parseInput } from '../../base/input'
import { sectionKey } from './section-key'
import { lockCourse, requireManager } from './lock-course'
import { byName } from '../../base/text'

export interface SectionSummary {
  id: string
  name: string
  students: number
  /** The names of the assistants who are limited to it. */
  assistants: string[]
}

export async function listSections(ctx: Context, actor: Actor, ref: { course: string }): Promise<SectionSummary[]> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const sections = await ctx.db.section.findMany({
    where: { courseId: course.id },
    include: {
      _count: { select: { enrolments: { where: { role: 'student', droppedAt: null } } } },
      assistants: { where: { enrolment: { droppedAt: null } }, select: { enrolment: { select: { user: true } } } },
    },
  })
  return sections
    .map(({ id, name, _count, assistants }) => ({
      id,
      name,
      students: _count.enrolments,
      assistants: assistants.map(({ enrolment }) => enrolment.user.name),
    }))
    .sort((a, b) => byName(a.name, b.name))
}

export async function findSection(ctx: Context, courseId: string, id: string): Promise<Section> {
  const section = isId(id) && (await ctx.db.section.findFirst({ where: { id, courseId } }))
  if (!section) throw notFound('section')
  return section
}

/** Creates a section, or with `sectionId` renames one. */
export async function saveSection(
  ctx: Context,
  actor: Actor,
  input: { course: string; sectionId?: string; name: string; saved?: FormValues },
): Promise<{ id: string }> {
  const { id: courseId } = (await requireManager(ctx, actor, input.course)).course
  const { name } = parseInput(z.object({ name: line }), input)
  return ctx.transaction(async () => {
    await lockCourse(ctx, courseId)
    const old = input.sectionId ? await findSection(ctx, courseId, input.sectionId) : undefined
    if (old && !changedFields(input, { name: old.name }).name) return { id: old.id }
    const id = old?.id
    const sections = await ctx.db.section.findMany({ where: { courseId } })
    if (sections.some((other) => other.id !== id && sectionKey(other.name) === sectionKey(name))) {
      throw new AppError('section-taken', `The course already has a section "${name}".`)
    }
    return id
      ? ctx.db.section.update({ where: { id }, data: { name }, select: { id: true } })
      : ctx.db.section.create({ data: { courseId, name }, select: { id: true } })
  })
}

/** Its students stay in the course. Its extensions go, and the titles of their assignments are returned. */
export async function deleteSection(
  ctx: Context,
  actor: Actor,
  input: { course: string; sectionId: string },
): Promise<string[]> {
  const { id: courseId } = (await requireManager(ctx, actor, input.course)).course
  return ctx.transaction(async () => {
    await lockCourse(ctx, courseId)
    const { id, name } = await findSection(ctx, courseId, input.sectionId)
    const extensions = await ctx.db.extension.findMany({
      where: { sectionId: id },
      include: { assignment: true },
      orderBy: { id: 'asc' },
    })
    await ctx.db.section.delete({ where: { id } })
    for (const { assignment } of extensions) {
      const details = { assignment: assignment.slug, section: name }
      await recordAudit(ctx, { action: 'extension.removed', courseId, actorId: actor.id, details })
    }
    await recordAudit(ctx, {
      action: 'course.changed',
      courseId,
      actorId: actor.id,
      details: { section: [name, null] },
    })
    return extensions.map(({ assignment }) => assignment.title)
  })
}
