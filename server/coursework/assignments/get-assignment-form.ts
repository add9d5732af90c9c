import type { Localized } from '../../../grader/pack'
import type { FormValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import type { Actor } from '../../people/access'
import { findAssignment, type AssignmentRef } from './find-assignment'
import { asChosen, assignmentValues, type AssignmentSettings, type ChosenExercise } from './form-values'
import { removedCriteriaOf, type Criterion } from './rubric'
import { summarizeItem } from './item-outline'

export interface StoredExercise extends Omit<Required<ChosenExercise>, 'title'> {
  title: Localized<string>
  withdrawn: boolean
  removedQuestion: string
  removedCriteria: Criterion[]
}

export interface AssignmentFormView {
  slug: string
  values: AssignmentSettings & FormValues
  /** With the withdrawn ones. */
  exercises: StoredExercise[]
  /** Whether staff have given any points by hand, which a new weight would touch. */
  hasManualPoints: boolean
}

export async function getAssignmentForm(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<AssignmentFormView> {
  const { access, assignment } = await findAssignment(ctx, actor, ref, 'instructor')
  const where = { assignmentId: assignment.id }
  const withdrawn = await ctx.db.assignmentItem.findMany({ where: { ...where, withdrawnAt: { not: null } } })
  const exercises: StoredExercise[] = []
  for (const item of [...assignment.items, ...withdrawn]) {
    exercises.push({
      ...asChosen(item),
      title: (await summarizeItem(ctx, item)).title,
      withdrawn: item.withdrawnAt !== null,
      removedQuestion: item.removedQuestion,
      removedCriteria: removedCriteriaOf(item),
    })
  }
  const byHand = [{ overrides: { some: {} } }, { works: { some: { review: { isNot: null } } } }]
  return {
    slug: assignment.slug,
    values: assignmentValues(access.course, assignment),
    exercises,
    hasManualPoints: (await ctx.db.assignmentItem.count({ where: { ...where, OR: byHand } })) > 0,
  }
}
