import type { z } from 'zod'
import { requireUnarchived, type Actor } from '../access'
import type { Context } from '../context'
import { parseInput } from '../input'
import { assignmentFields, resolveItems, resolveTimes } from './assignment-fields'
import { findAssignment, type AssignmentRef } from './find-assignment'
import { removeItems } from './remove-items'

const schema = assignmentFields.partial()

/** Changes the fields that are given. `exercises` is the whole new list, in order. */
export function updateAssignment(
  ctx: Context,
  actor: Actor,
  input: AssignmentRef & z.input<typeof schema>,
): Promise<void> {
  return ctx.transaction(async () => {
    const { access, assignment } = await findAssignment(ctx, actor, input, 'instructor')
    const { course } = access
    requireUnarchived(course)
    const { exercises, ...fields } = parseInput(schema, input)
    await ctx.db.assignment.update({
      where: { id: assignment.id },
      data: { ...fields, ...resolveTimes(course, fields, assignment) },
    })
    if (!exercises) return

    const removed = assignment.items.filter((item) => !exercises.some(({ id }) => id === item.exercise))
    await removeItems(ctx, course.id, removed)
    for (const item of await resolveItems(ctx, course, exercises, assignment.items)) {
      await ctx.db.assignmentItem.upsert({
        where: { assignmentId_exercise: { assignmentId: assignment.id, exercise: item.exercise } },
        create: { ...item, assignmentId: assignment.id },
        update: { position: item.position, points: item.points },
      })
    }
  })
}
