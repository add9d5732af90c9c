import { z } from 'zod'
import type { Assignment, AssignmentItem, Course } from '../../prisma/generated/client'
import type { Context } from '../context'
import { AppError, invalidField } from '../errors'
import { line, prose } from '../input'
import { availablePacks } from '../packs/list-course-packs'
import { courseTime, fromCourseTime } from '../time'

const exercises = z
  .array(z.object({ id: z.string(), points: z.number().min(0).max(10_000).multipleOf(0.01).optional() }))
  .min(1, 'Choose at least one exercise')
  .max(100)
  .refine((list) => new Set(list.map(({ id }) => id)).size === list.length, 'An exercise is listed twice')

/** What an instructor sets. An exercise without `points` is worth what its checks add up to. */
export const assignmentFields = z.object({
  title: line,
  exercises,
  instructions: prose.optional(),
  published: z.boolean().optional(),
  opensAt: courseTime.nullable().optional(),
  dueAt: courseTime.nullable().optional(),
  closesAt: courseTime.nullable().optional(),
  scoring: z.enum(['best', 'last']).optional(),
  attemptLimit: z.int().min(1).max(10_000).nullable().optional(),
  latePenaltyPercent: z.int().min(0).max(100).optional(),
  languages: z.array(z.enum(['typescript', 'python'])).optional(),
})

type TimeField = 'opensAt' | 'dueAt' | 'closesAt'
type Times = Pick<Assignment, TimeField>

/** A time that is not given stays as it was; null clears it. */
export function resolveTimes(course: Course, given: Partial<Record<TimeField, string | null>>, old?: Times): Times {
  const resolve = (field: TimeField) => {
    const text = given[field]
    if (text === undefined) return old?.[field] ?? null
    return text === null ? null : fromCourseTime(text, course.timeZone)
  }
  const [opensAt, dueAt, closesAt] = [resolve('opensAt'), resolve('dueAt'), resolve('closesAt')]
  if (opensAt && dueAt && dueAt < opensAt) throw invalidField('dueAt', 'Must not be before the opening time')
  const earliest = dueAt ?? opensAt
  if (earliest && closesAt && closesAt < earliest) {
    throw invalidField('closesAt', 'Must not be before the opening time or the due time')
  }
  return { opensAt, dueAt, closesAt }
}

export async function resolveItems(
  ctx: Context,
  course: Course,
  chosen: z.output<typeof exercises>,
  old: AssignmentItem[] = [],
): Promise<Omit<AssignmentItem, 'id' | 'assignmentId'>[]> {
  const offered = (await availablePacks(ctx, course.id)).flatMap(({ versionId, description }) =>
    description.exercises.map(({ id, maxPoints }) => ({ exercise: id, packVersionId: versionId, points: maxPoints })),
  )
  return chosen.map(({ id, points }, position) => {
    const known = [...old, ...offered].find(({ exercise }) => exercise === id)
    if (!known) throw new AppError('unknown-exercise', `No pack of this course has the exercise "${id}".`)
    return { exercise: id, position, packVersionId: known.packVersionId, points: points ?? known.points }
  })
}
