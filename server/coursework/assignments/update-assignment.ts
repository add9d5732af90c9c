import type { z } from 'zod'
import type { AssignmentItem } from '../../../prisma/generated/client'
import { requireUnarchived, type Actor } from '../../people/access'
import { changes, recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { parseInput } from '../../base/input'
import { assignmentFields, requireKnownLanguages, resolveFields, resolveItems } from './assignment-fields'
import { findAssignment, type AssignmentRef } from './find-assignment'
import { removeItems } from './remove-items'
import { rubricOf, type Criterion } from './rubric'

const schema = assignmentFields.partial()

type Weighted = Pick<AssignmentItem, 'exercise' | 'points' | 'rubricJson'>

/** For the audit log: `pack/a 10, pack/b 10+2+3`. */
function weights(items: Weighted[]): string[] {
  return items.map((item) => `${item.exercise} ${[item, ...rubricOf(item)].map(({ points }) => points).join('+')}`)
}

/** Marks name their criterion by id, so they can gain or lose points while the list of weights reads the same. */
function movedCriteria(before: Weighted[], after: Weighted[]): string[] {
  return before.flatMap((old) => {
    const item = after.find(({ exercise }) => exercise === old.exercise)
    const kept = (was: Criterion): boolean =>
      !item || rubricOf(item).some(({ id, points }) => id === was.id && points === was.points)
    return rubricOf(old).flatMap((was) => (kept(was) ? [] : `${old.exercise}: ${was.title}`))
  })
}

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
    const data = resolveFields(course, fields, assignment)
    const items = exercises && (await resolveItems(ctx, course, exercises, assignment.items))
    await requireKnownLanguages(ctx, items ?? assignment.items, fields.languages)
    await ctx.db.assignment.update({ where: { id: assignment.id }, data })

    if (items) {
      const removed = assignment.items.filter((old) => !items.some(({ exercise }) => exercise === old.exercise))
      await removeItems(ctx, course.id, removed)
      for (const { exercise, packVersionId, ...settings } of items) {
        await ctx.db.assignmentItem.upsert({
          where: { assignmentId_exercise: { assignmentId: assignment.id, exercise } },
          create: { ...settings, exercise, packVersionId, assignmentId: assignment.id },
          update: settings,
        })
      }
    }
    const changed = changes(
      { ...assignment, exercises: weights(assignment.items) },
      { ...data, instructions: undefined, exercises: items && weights(items) },
    )
    const criteria = movedCriteria(assignment.items, items ?? [])
    if (criteria.length > 0) changed.criteria = criteria.join(', ')
    if (Object.keys(changed).length === 0) return
    const details = { assignment: assignment.slug, ...changed }
    await recordAudit(ctx, { action: 'assignment.changed', courseId: course.id, actorId: actor.id, details })
  })
}
