import { z } from 'zod'
import { fieldProblems } from '../../base/field-problems'
import { line } from '../../base/input'

export const points = z.number().min(0).max(10_000).multipleOf(0.01, fieldProblems.tooManyDecimals)

/** Marks name a criterion by its id, so they survive its being renamed or moved. */
export const criterion = z.object({ id: z.string().regex(/^[\w-]{1,64}$/), title: line, points })
export type Criterion = z.output<typeof criterion>

export const rubric = z
  .array(criterion)
  .max(50)
  .refine((list) => new Set(list.map(({ id }) => id)).size === list.length, fieldProblems.repeatedCriterion)

export function rubricOf(item: { rubricJson: string }): Criterion[] {
  return JSON.parse(item.rubricJson)
}

/** The criteria that the item once had. Their marks are kept, and count again if they come back. */
export function removedCriteriaOf(item: { removedRubricJson: string }): Criterion[] {
  return JSON.parse(item.removedRubricJson)
}

/** The code's weight and the rubric together. */
export function worthOf(item: { points: number; rubricJson: string }): number {
  return addPoints([item, ...rubricOf(item)].map((part) => part.points))
}

/** Exact, since points have two decimals. */
export function addPoints(points: number[]): number {
  return points.reduce((sum, part) => sum + Math.round(part * 100), 0) / 100
}
