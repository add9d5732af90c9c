import type { ExerciseDescription } from '../../../grader/pack'
import type { FieldKind } from '../../../grader/question'
import type { AssignmentItem, ItemKind } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { summarizeExercise, type ExerciseOutline, type ExerciseSummary } from '../packs/list-course-packs'
import { loadQuestion } from '../packs/pack-questions'
import { loadExercise } from '../packs/pack-versions'

type Described = Pick<AssignmentItem, 'kind' | 'exercise' | 'packVersionId' | 'title'>

/** What lists and dashboards know of an item of any kind. Its messages can give answers away: they are for staff. */
export interface ItemOutline extends ExerciseOutline {
  kind: ItemKind
  /** A question has one for each field, with that field's kind. */
  checks: (Pick<ExerciseDescription['checks'][number], 'id' | 'title' | 'titleKey'> & { kind?: FieldKind })[]
}

export async function loadOutline(ctx: Context, item: Described): Promise<ItemOutline> {
  const { kind, exercise: id, title } = item
  if (kind === 'written') return { kind, id, title, difficulty: null, maxPoints: 0, checks: [], messages: { en: {} } }
  if (kind === 'code') return { ...(await loadExercise(ctx, item)), kind }
  const { fields, hasParams, ...question } = await loadQuestion(ctx, item)
  const checks = fields.map((field) => ({
    id: field.name,
    kind: field.kind,
    title: field.title,
    titleKey: `field.${field.name}`,
  }))
  return { ...question, checks, kind }
}

export interface ItemSummary extends ExerciseSummary {
  kind: ItemKind
}

export async function summarizeItem(ctx: Context, item: Described): Promise<ItemSummary> {
  return { ...summarizeExercise(await loadOutline(ctx, item)), kind: item.kind }
}
