import { z } from 'zod'
import type { Context } from '../../base/context'
import { invalidField, untranslatedField } from '../../base/errors'
import { fieldProblems } from '../../base/field-problems'
import { line, parseInput } from '../../base/input'
import { changes, recordAudit, type AuditEvent } from '../../base/record-audit'
import { requireRole, requireUnarchived, type Actor } from '../../people/access'
import { lockCourse } from '../../people/courses/lock-course'
import { getCategories, type CategorySettings } from './grading-rules'

const twoDecimals = z
  .number(fieldProblems.notNumber)
  .min(0, fieldProblems.negative)
  .multipleOf(0.01, fieldProblems.tooManyDecimals)

const category = z.strictObject({
  id: z.string().optional().describe('Needed only to rename one. Without it, a category is known by its name'),
  name: line,
  weight: twoDecimals.max(10_000).describe('Counts in proportion to the others, so they need not add up to 100'),
  dropLowest: z.int().min(0).max(100).default(0),
  assignments: z
    .array(z.string())
    .max(1000)
    .optional()
    .describe('The slugs of all its assignments. By default they stay'),
})
type GivenCategory = z.output<typeof category>

const boundary = z.strictObject({
  grade: line.max(40),
  from: twoDecimals.max(100).describe('The least percentage that earns it'),
})

function allDiffer(values: (string | number)[]): boolean {
  return new Set(values.map((value) => `${value}`.toLowerCase())).size === values.length
}

export const categoryChanges = z.object({
  categories: z
    .array(category)
    .max(30)
    .refine((list) => allDiffer(list.map(({ name }) => name)), fieldProblems.repeatedCategory)
    .refine((list) => allDiffer(list.flatMap(({ id }) => id ?? [])), fieldProblems.repeatedCategory)
    .refine((list) => list.length === 0 || list.some(({ weight }) => weight > 0), fieldProblems.noWeight)
    .optional()
    .describe('The whole list, in order. One that is left out is deleted'),
  scale: z
    .array(boundary)
    .max(30)
    .refine((list) => allDiffer(list.map(({ grade }) => grade)), fieldProblems.repeatedGrade)
    .refine((list) => allDiffer(list.map(({ from }) => from)), fieldProblems.repeatedGrade)
    .refine((list) => list.length === 0 || list.some(({ from }) => from === 0), fieldProblems.noLowestGrade)
    .optional()
    .describe('Empty for none. The lowest grade starts from 0'),
})

function requireKnownAssignments(given: GivenCategory[], { assignments }: CategorySettings): void {
  const slugs = given.flatMap((one) => one.assignments ?? [])
  const unknown = slugs.find((slug) => !assignments.some((assignment) => assignment.slug === slug))
  if (unknown !== undefined) throw untranslatedField('categories', `There is no assignment "${unknown.slice(0, 64)}"`)
  if (!allDiffer(slugs)) throw untranslatedField('categories', 'An assignment is listed twice')
}

/** For each given category, the id of the stored one that it continues. */
function storedIds(given: GivenCategory[], { categories }: CategorySettings): (string | undefined)[] {
  const unclaimed = categories.filter(({ id }) => !given.some((one) => one.id === id))
  return given.map(({ id, name }) => {
    if (id === undefined) return unclaimed.find((old) => old.name.toLowerCase() === name.toLowerCase())?.id
    if (!categories.some((old) => old.id === id)) throw invalidField('categories', 'noSuchCategory')
    return id
  })
}

async function storeCategories(
  ctx: Context,
  courseId: string,
  given: GivenCategory[],
  old: CategorySettings,
): Promise<void> {
  requireKnownAssignments(given, old)
  const ids = storedIds(given, old)
  await ctx.db.category.deleteMany({ where: { courseId, id: { notIn: ids.flatMap((id) => id ?? []) } } })
  for (const [position, { name, weight, dropLowest, assignments }] of given.entries()) {
    const data = { courseId, position, name, weight, dropLowest }
    const id = ids[position]
    const stored = await (id ? ctx.db.category.update({ where: { id }, data }) : ctx.db.category.create({ data }))
    if (!assignments) continue
    await ctx.db.assignment.updateMany({
      where: { courseId, categoryId: stored.id, slug: { notIn: assignments } },
      data: { categoryId: null },
    })
    await ctx.db.assignment.updateMany({
      where: { courseId, slug: { in: assignments } },
      data: { categoryId: stored.id },
    })
  }
}

/** For the audit log: `Homework 40 (−1), Exams 60` and `A ≥ 90, B ≥ 0`. */
function summary({ categories, scale }: CategorySettings): object {
  return {
    categories: categories.map(
      ({ name, weight, dropLowest }) => `${name} ${weight}${dropLowest ? ` (−${dropLowest})` : ''}`,
    ),
    scale: scale.map(({ grade, from }) => `${grade} ≥ ${from}`),
  }
}

function auditEntries(before: CategorySettings, after: CategorySettings): Pick<AuditEvent, 'action' | 'details'>[] {
  const nameIn = ({ categories }: CategorySettings, id: string | null): string | null =>
    categories.find((one) => one.id === id)?.name ?? null
  const details = changes(summary(before), summary(after))
  const entries: Pick<AuditEvent, 'action' | 'details'>[] = []
  if (Object.keys(details).length > 0) entries.push({ action: 'course.changed', details })
  for (const { slug, categoryId } of after.assignments) {
    const oldId = before.assignments.find((old) => old.slug === slug)?.categoryId ?? null
    if (oldId === categoryId) continue
    entries.push({
      action: 'assignment.changed',
      details: { assignment: slug, category: [nameIn(before, oldId), nameIn(after, categoryId)] },
    })
  }
  return entries
}

/** Replaces the categories, the scale of grades, or both. The assignments of a deleted category are left in none. */
export function setCategories(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof categoryChanges> & { course: string },
): Promise<CategorySettings> {
  return ctx.transaction(async () => {
    const { course } = await requireRole(ctx, actor, input.course, 'instructor')
    requireUnarchived(course)
    const { categories, scale } = parseInput(categoryChanges, input)
    await lockCourse(ctx, course.id)
    const before = await getCategories(ctx, actor, input)
    if (categories) await storeCategories(ctx, course.id, categories, before)
    if (scale) {
      const scaleJson = JSON.stringify(scale.toSorted((a, b) => b.from - a.from))
      await ctx.db.course.update({ where: { id: course.id }, data: { scaleJson } })
    }
    const after = await getCategories(ctx, actor, input)
    const events = auditEntries(before, after).map((entry) => ({ ...entry, courseId: course.id, actorId: actor.id }))
    await recordAudit(ctx, ...events)
    return after
  })
}
