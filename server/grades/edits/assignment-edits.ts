// What the assignment's pages call: each saves only what its user changed, and shows a preview first.
import { changedFields, type FormValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import { invalidField } from '../../base/errors'
import { createAssignment } from '../../coursework/assignments/create-assignment'
import { findAssignment, type AssignmentRef } from '../../coursework/assignments/find-assignment'
import {
  assignmentValues,
  exactTimes,
  exerciseParts,
  exerciseValues,
  type AssignmentSettings,
  type ChosenExercise,
} from '../../coursework/assignments/form-values'
import { updateAssignment } from '../../coursework/assignments/update-assignment'
import type { Actor } from '../../people/access'
import { previewed } from '../preview/confirm-change'

type AssignmentForm = AssignmentSettings & { course: string; exercises: ChosenExercise[] }

/** To the use cases an empty list means no limit, which is not what unticking every box asks for. */
function requireSome<List extends string[] | undefined>(languages: List, exercises: ChosenExercise[]): List {
  const mayHaveCode = exercises.some(({ kind = 'code' }) => kind === 'code')
  if (mayHaveCode && languages?.length === 0) throw invalidField('languages', 'noLanguage')
  return languages
}

/** Even a new assignment can move scores, where it takes the place of a dropped one. */
export const createFromForm = previewed((ctx: Context, actor: Actor, input: AssignmentForm & { slug: string }) =>
  createAssignment(ctx, actor, {
    ...input,
    ...exactTimes(input, null, 'UTC'),
    languages: requireSome(input.languages, input.exercises),
  }),
)

/** An exercise that is there already gets only its changed parts, and so keeps the others as they are now. */
function mergeExercises(typed: ChosenExercise[], present: string[], changed: FormValues): ChosenExercise[] {
  const order = changed.exercises === undefined ? present : typed.map(({ id }) => id)
  return order.map((id) => {
    if (!present.includes(id)) return typed.find((exercise) => exercise.id === id)!
    return { id, ...Object.fromEntries(exerciseParts.map((part) => [part, changed[`${id} ${part}`]])) }
  })
}

type AssignmentEdit = AssignmentForm & AssignmentRef & { saved?: FormValues; keepPoints?: boolean }

export const updateFromForm = previewed(async (ctx: Context, actor: Actor, input: AssignmentEdit) => {
  const { access, assignment } = await findAssignment(ctx, actor, input, 'instructor')
  const { exercises, ...settings } = input
  // With the parts of an exercise that someone else has removed, so that a change to one is not dropped unsaid.
  const gone = Object.fromEntries(Object.keys(input.saved ?? {}).map((name) => [name, null]))
  const present = { ...gone, ...assignmentValues(access.course, assignment) }
  const changed = changedFields({ ...settings, ...exerciseValues(exercises) }, present) as Partial<AssignmentSettings>
  await updateAssignment(ctx, actor, {
    ...changed,
    ...exactTimes(changed, assignment, access.course.timeZone),
    course: input.course,
    assignment: input.assignment,
    languages: requireSome(changed.languages, exercises),
    exercises: mergeExercises(
      exercises,
      assignment.items.map(({ exercise }) => exercise),
      changed,
    ),
    keepPoints: input.keepPoints,
    withdraw: true,
  })
})
