import { z } from 'zod'
import { requireRole, requireUnarchived, type Actor } from '../../people/access'
import { recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { onDuplicate } from '../../base/errors'
import { newSlug, parseInput } from '../../base/input'
import { assignmentFields, resolveFields, resolveItems } from './assignment-fields'
import { languagesOfItems, requireUsableLanguages } from './languages'
import { findCategoryId } from '../categories/find-category'
import { requireTeamsOrClock } from './team-settings'
import { settleQuestions } from './question-rules'

export const newAssignment = assignmentFields.extend({ slug: newSlug })

export async function createAssignment(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof newAssignment> & { course: string },
): Promise<{ slug: string }> {
  const { course } = await requireRole(ctx, actor, input.course, 'instructor')
  requireUnarchived(course)
  const { exercises, category, ...fields } = parseInput(newAssignment, input)
  requireTeamsOrClock(fields.teamSize, fields.timeLimitMinutes)
  const items = await resolveItems(ctx, course, exercises)
  const initialLanguages = await languagesOfItems(ctx, items)
  await requireUsableLanguages(ctx, course.id, items, { languages: fields.languages ?? [], initialLanguages })
  const showHints = fields.showHints ?? !fields.timeLimitMinutes
  const data = {
    ...resolveFields(course, fields),
    showHints,
    allowTracing: fields.allowTracing ?? !fields.timeLimitMinutes,
    initialLanguages,
    courseId: course.id,
    categoryId: await findCategoryId(ctx, course.id, category),
    items: { createMany: { data: items } },
  }
  return ctx.transaction(async () => {
    const details = { assignment: fields.slug }
    await recordAudit(ctx, { action: 'assignment.created', courseId: course.id, actorId: actor.id, details })
    const created = await ctx.db.assignment
      .create({ data, select: { slug: true } })
      .catch(onDuplicate('slug-taken', `This course already has an assignment "${fields.slug}".`))
    await settleQuestions(ctx, course, created.slug)
    return created
  })
}
