import { z } from 'zod'
import type { Assignment, AssignmentItem, Course } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { AppError, invalidField, untranslatedField } from '../../base/errors'
import { fieldProblems } from '../../base/field-problems'
import { line, prose } from '../../base/input'
import { availablePacks, fixedPacks } from '../packs/list-course-packs'
import { courseTime, fromCourseTime } from '../../base/time'
import { points, rubric } from './rubric'
import { resolveWrittenItem } from './written-item'
import { MAX_TEAM_SIZE } from './team-settings'

const chosenItem = z.object({
  id: z.string(),
  kind: z.enum(['code', 'question', 'written']).optional().describe('Needed only to make a written item'),
  title: line.optional().describe('Of a written item, whose id is `written/NAME`'),
  points: points.optional(),
  question: prose.optional(),
  rubric: rubric.optional(),
})

const exercises = z
  .array(chosenItem)
  .min(1, fieldProblems.noExercises)
  .max(100)
  .refine((list) => new Set(list.map(({ id }) => id)).size === list.length, fieldProblems.repeatedExercise)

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
  teamSize: z
    .int()
    .min(1)
    .max(MAX_TEAM_SIZE)
    .optional()
    .describe('The most students in a team. 1, the default, is no teams'),
  studentsFormTeams: z.boolean().optional().describe('By invitation. By default true'),
  latePenaltyPercent: z.int().min(0).max(100).optional(),
  maxLateDays: z.int().min(0).max(365).optional(),
  timeLimitMinutes: z.int().min(1).max(100_000).nullable().optional(),
  holdFeedback: z.boolean().optional(),
  releaseSolutions: z.boolean().optional(),
  showHints: z.boolean().optional().describe('By default true, but false for a new timed exam'),
  allowTracing: z.boolean().optional().describe('The debugger. By default true, but false for a new timed exam'),
  droppable: z.boolean().optional(),
  hideNames: z.boolean().optional().describe('The pages for marking show a label in place of each name'),
  category: line.nullable().optional().describe('The name or id of one of the course’s categories'),
  drawCount: z
    .int()
    .min(1)
    .max(100)
    .nullable()
    .optional()
    .describe('How many of its questions each student gets, shuffled'),
  practice: z
    .boolean()
    .optional()
    .describe('Its questions count nothing, and come with new numbers and their solution'),
  languages: z
    .array(z.string())
    .max(20)
    .optional()
    .describe('Empty allows those that its exercises had when it was made'),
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
  if (opensAt && dueAt && dueAt < opensAt) throw invalidField('dueAt', 'beforeOpening')
  const earliest = dueAt ?? opensAt
  if (earliest && closesAt && closesAt < earliest) {
    throw invalidField('closesAt', 'beforeOpeningOrDue')
  }
  return { opensAt, dueAt, closesAt }
}

type Fields = Omit<Partial<z.output<typeof assignmentFields>>, 'exercises' | 'category'>

/** The columns to write, checked together with those that stay. */
export function resolveFields<Given extends Fields>(course: Course, given: Given, old?: Assignment) {
  const times = resolveTimes(course, given, old)
  const waits = (given.holdFeedback ?? old?.holdFeedback) || (given.releaseSolutions ?? old?.releaseSolutions)
  if (waits && !times.closesAt) throw invalidField('closesAt', 'closingTimeNeeded')
  return { ...(given as Omit<Given, TimeField>), ...times }
}

export type NewItem = Pick<
  AssignmentItem,
  'kind' | 'exercise' | 'title' | 'position' | 'packVersionId' | 'points' | 'question' | 'rubricJson'
>

export async function resolveItems(
  ctx: Context,
  course: Course,
  chosen: z.output<typeof exercises>,
  old: AssignmentItem[] = [],
): Promise<NewItem[]> {
  const packs = [...(await availablePacks(ctx, course.id)), ...(await fixedPacks(ctx, course.id))]
  const offered = packs.flatMap(({ versionId: packVersionId, description }) =>
    [...description.exercises, ...description.questions].map(({ id, maxPoints }, index) => ({
      kind: index < description.exercises.length ? ('code' as const) : ('question' as const),
      exercise: id,
      title: '',
      packVersionId,
      points: maxPoints,
      question: '',
      rubricJson: '[]',
    })),
  )
  return chosen.map((choice, position) => {
    const { id, points, question, rubric } = choice
    const stored = old.find(({ exercise }) => exercise === id)
    if (stored?.kind === 'written' || choice.kind === 'written')
      return { ...resolveWrittenItem(choice, stored), position }
    const known = stored ?? offered.find(({ exercise }) => exercise === id)
    if (!known) throw new AppError('unknown-exercise', `No pack of this course has the exercise "${id}".`)
    const item = {
      kind: known.kind,
      exercise: id,
      title: '',
      position,
      packVersionId: known.packVersionId,
      points: points ?? known.points,
      question: (question ?? known.question).trim(),
      rubricJson: rubric ? JSON.stringify(rubric) : known.rubricJson,
    }
    if (item.kind === 'question' && (item.question || item.rubricJson !== '[]')) {
      throw untranslatedField('exercises', `${id} is a question, which takes no written answer and no rubric`)
    }
    if (item.question && item.rubricJson === '[]') throw invalidField('exercises', 'rubricNeeded')
    return item
  })
}
