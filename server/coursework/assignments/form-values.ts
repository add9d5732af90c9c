// Assignments and extensions as their forms hold them, for `changedFields`.
import type { Assignment, AssignmentItem, Course, Extension } from '../../../prisma/generated/client'
import type { FormValues } from '../../base/changed-fields'
import { endOfMinute, toCourseTime } from '../../base/time'
import type { AssignmentWithItems } from './find-assignment'
import { allowedLanguages } from './languages'
import { rubricOf, type Criterion } from './rubric'

type TimeField = 'opensAt' | 'dueAt' | 'closesAt'
type Times = Pick<Assignment, TimeField>
export type TypedTimes = Record<TimeField, string | null>

function shownTimes(times: Times | null, zone: string): TypedTimes {
  const show = (time?: Date | null): string | null => (time ? toCourseTime(time, zone) : null)
  return { opensAt: show(times?.opensAt), dueAt: show(times?.dueAt), closesAt: show(times?.closesAt) }
}

/** The exact times that a form means. A typed deadline includes its whole minute, and an untouched time stays. */
export function exactTimes(changed: Partial<TypedTimes>, old: Times | null, zone: string): TypedTimes {
  const exact = (field: TimeField): string | null => {
    const typed = changed[field]
    if (typed === undefined) return old?.[field]?.toISOString() ?? null
    return typed && field !== 'opensAt' ? endOfMinute(typed) : typed
  }
  const times = { opensAt: exact('opensAt'), dueAt: exact('dueAt'), closesAt: exact('closesAt') }
  // Due in the very minute of a stored close, which may lie before that minute's end.
  const closesThen = changed.dueAt && changed.closesAt === undefined && changed.dueAt === shownTimes(old, zone).closesAt
  return closesThen ? { ...times, dueAt: times.closesAt } : times
}

export interface ChosenExercise {
  id: string
  /** A written item has these two. */
  kind?: AssignmentItem['kind']
  title?: string
  points?: number
  question?: string
  rubric?: Criterion[]
}

export const exerciseParts = ['title', 'points', 'question', 'rubric'] as const

/** The order is one field and each part of each exercise another, so that two people can change different ones. */
export function exerciseValues(exercises: ChosenExercise[]): FormValues {
  const parts = exercises.flatMap((exercise) => exerciseParts.map((part) => [`${exercise.id} ${part}`, exercise[part]]))
  return { exercises: exercises.map(({ id }) => id).join(', '), ...Object.fromEntries(parts) }
}

export function asChosen(item: AssignmentItem): Required<ChosenExercise> {
  const { exercise: id, kind, title, points, question } = item
  return { id, kind, title, points, question, rubric: rubricOf(item) }
}

type Setting =
  | 'title'
  | 'instructions'
  | 'published'
  | 'timeLimitMinutes'
  | 'scoring'
  | 'attemptLimit'
  | 'teamSize'
  | 'studentsFormTeams'
  | 'latePenaltyPercent'
  | 'maxLateDays'
  | 'holdFeedback'
  | 'releaseSolutions'
  | 'showHints'
  | 'allowTracing'
  | 'droppable'
  | 'hideNames'
  | 'drawCount'
  | 'practice'

export type AssignmentSettings = Pick<Assignment, Setting> &
  TypedTimes & { languages: string[]; category?: string | null }

export function assignmentValues(course: Course, assignment: AssignmentWithItems): AssignmentSettings & FormValues {
  const { title, instructions, published, timeLimitMinutes, scoring, attemptLimit, latePenaltyPercent } = assignment
  const { maxLateDays, holdFeedback, releaseSolutions, showHints, droppable } = assignment
  return {
    title,
    instructions,
    published,
    timeLimitMinutes,
    scoring,
    attemptLimit,
    teamSize: assignment.teamSize,
    studentsFormTeams: assignment.studentsFormTeams,
    latePenaltyPercent,
    maxLateDays,
    holdFeedback,
    releaseSolutions,
    showHints,
    allowTracing: assignment.allowTracing,
    droppable,
    hideNames: assignment.hideNames,
    category: assignment.categoryId,
    drawCount: assignment.drawCount,
    practice: assignment.practice,
    languages: allowedLanguages(assignment),
    ...shownTimes(assignment, course.timeZone),
    ...exerciseValues(assignment.items.map(asChosen)),
  }
}

export type ExtensionValues = TypedTimes & Pick<Extension, 'extraMinutes' | 'extraAttempts' | 'reason'>

export function extensionValues(course: Course, extension: Extension | null): ExtensionValues {
  const { extraMinutes = 0, extraAttempts = 0, reason = '' } = extension ?? {}
  return { ...shownTimes(extension, course.timeZone), extraMinutes, extraAttempts, reason }
}
