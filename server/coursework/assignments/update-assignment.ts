import { z } from 'zod'
import type { AssignmentItem } from '../../../prisma/generated/client'
import { requireUnarchived, type Actor } from '../../people/access'
import { changes, recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { parseInput } from '../../base/input'
import { assignmentFields, resolveFields, resolveItems, type NewItem } from './assignment-fields'
import { findAssignment, type AssignmentRef } from './find-assignment'
import { keepShares } from './keep-shares'
import { languagesOfItems, requireUsableLanguages } from './languages'
import { settleQuestions } from './question-rules'
import { removeItems } from './remove-items'
import { removedCriteriaOf, rubricOf, type Criterion } from './rubric'
import { categoryName, findCategoryId } from '../categories/find-category'
import { fitTeams } from './team-settings'

export const assignmentChanges = assignmentFields.partial().extend({
  withdraw: z.boolean().optional().describe('Lets `exercises` leave out one that has work, which is kept'),
  keepPoints: z.boolean().optional().describe('Overrides and marks keep their points, instead of their share'),
})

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

const MAX_REMOVED_CRITERIA = 50

/** What the item has lost, so that the form can offer it again. */
function removedParts(
  old: AssignmentItem,
  item: NewItem,
): Pick<AssignmentItem, 'removedQuestion' | 'removedRubricJson'> {
  const kept = new Set(rubricOf(item).map(({ id }) => id))
  const criteria = [...removedCriteriaOf(old), ...rubricOf(old)].filter(({ id }) => !kept.has(id))
  return {
    removedQuestion: item.question ? '' : old.question || old.removedQuestion,
    removedRubricJson: JSON.stringify(criteria.slice(-MAX_REMOVED_CRITERIA)),
  }
}

/** Changes the fields that are given. `exercises` is the whole new list, in order. It may name a withdrawn one again. */
export function updateAssignment(
  ctx: Context,
  actor: Actor,
  input: AssignmentRef & z.input<typeof assignmentChanges>,
): Promise<void> {
  return ctx.transaction(async () => {
    const { access, assignment } = await findAssignment(ctx, actor, input, 'instructor')
    const { course } = access
    requireUnarchived(course)
    const { exercises, category, withdraw, keepPoints, ...fields } = parseInput(assignmentChanges, input)
    const data = resolveFields(course, fields, assignment)
    const stored = await ctx.db.assignmentItem.findMany({ where: { assignmentId: assignment.id } })
    const items = exercises && (await resolveItems(ctx, course, exercises, stored))
    const isNew = ({ exercise }: NewItem): boolean => !assignment.items.some((old) => old.exercise === exercise)
    // An assignment that began without code gets its languages from the first exercises that have any.
    const initialLanguages =
      items && assignment.initialLanguages.length === 0
        ? await languagesOfItems(ctx, items)
        : assignment.initialLanguages
    if (fields.languages || items?.some(isNew)) {
      const choice = { initialLanguages, languages: fields.languages ?? assignment.languages }
      await requireUsableLanguages(ctx, course.id, items ?? assignment.items, choice)
    }
    // An exam that gets a new close waits for its last clock again.
    const feedbackReleasedAt = data.closesAt?.getTime() === assignment.closesAt?.getTime() ? undefined : null
    const categoryId = await findCategoryId(ctx, course.id, category)
    const updated = await ctx.db.assignment.update({
      where: { id: assignment.id },
      data: { ...data, categoryId, initialLanguages, feedbackReleasedAt },
    })
    await fitTeams(ctx, assignment, updated)

    if (items) {
      const removed = assignment.items.filter((old) => !items.some(({ exercise }) => exercise === old.exercise))
      await removeItems(ctx, course.id, removed, withdraw)
      for (const item of items) {
        const old = stored.find(({ exercise }) => exercise === item.exercise)
        if (!old) {
          await ctx.db.assignmentItem.create({ data: { ...item, assignmentId: assignment.id } })
          continue
        }
        if (!keepPoints) await keepShares(ctx, old, item)
        const { packVersionId, ...settings } = item
        await ctx.db.assignmentItem.update({
          where: { id: old.id },
          data: { ...settings, ...removedParts(old, item), withdrawnAt: null },
        })
      }
    }
    await settleQuestions(ctx, course, assignment.slug)
    const changed = changes(
      { ...assignment, exercises: weights(assignment.items) },
      { ...data, instructions: undefined, exercises: items && weights(items) },
    )
    const criteria = movedCriteria(assignment.items, items ?? [])
    if (criteria.length > 0) changed.criteria = criteria.join(', ')
    if (categoryId !== undefined && categoryId !== assignment.categoryId) {
      changed.category = [await categoryName(ctx, assignment.categoryId), await categoryName(ctx, categoryId)]
    }
    if (Object.keys(changed).length === 0) return
    const details = { assignment: assignment.slug, ...changed }
    await recordAudit(ctx, { action: 'assignment.changed', courseId: course.id, actorId: actor.id, details })
  })
}
