import { z } from 'zod'
import { requireRole, requireUnarchived, type Actor } from '../access'
import type { Context } from '../context'
import { onDuplicate } from '../errors'
import { newSlug, parseInput } from '../input'
import { assignmentFields, resolveItems, resolveTimes } from './assignment-fields'

const schema = assignmentFields.extend({ slug: newSlug })

export async function createAssignment(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema> & { course: string },
): Promise<{ slug: string }> {
  const { course } = await requireRole(ctx, actor, input.course, 'instructor')
  requireUnarchived(course)
  const { exercises, ...fields } = parseInput(schema, input)
  const items = await resolveItems(ctx, course, exercises)
  return ctx.db.assignment
    .create({
      data: { ...fields, ...resolveTimes(course, fields), courseId: course.id, items: { createMany: { data: items } } },
      select: { slug: true },
    })
    .catch(onDuplicate('slug-taken', `This course already has an assignment "${fields.slug}".`))
}
