'use server'

import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { savedValues } from '@/server/base/changed-fields'
import { assignmentFields } from '@/server/coursework/assignments/assignment-fields'
import { deleteAssignment } from '@/server/coursework/assignments/delete-assignment'
import { releaseFeedback } from '@/server/coursework/assignments/exam-clocks'
import { assignmentRef } from '@/server/coursework/assignments/find-assignment'
import { spendLateDays } from '@/server/coursework/assignments/late-days'
import { startExam } from '@/server/coursework/assignments/start-exam'
import { createFromForm, updateFromForm } from '@/server/grades/edits/assignment-edits'
import { confirmation, previewed } from '@/server/grades/preview/confirm-change'
import { NO_CATEGORY } from '@/ui/assignments/category-field'
import { paths } from '@/ui/lib/paths'

const fields = confirmation.extend({
  course: z.string(),
  title: z.string(),
  instructions: z.string(),
  published: field.checkbox,
  opensAt: field.textOrNull,
  dueAt: field.textOrNull,
  closesAt: field.textOrNull,
  timeLimitMinutes: field.numberOrNull,
  scoring: z.enum(['best', 'last']),
  attemptLimit: field.numberOrNull,
  teamSize: field.numberOrNull.transform((size) => size ?? 1),
  studentsFormTeams: field.checkbox,
  latePenaltyPercent: field.numberOrZero,
  maxLateDays: field.numberOrZero,
  holdFeedback: field.checkbox,
  releaseSolutions: field.checkbox,
  showHints: field.checkbox,
  allowTracing: field.checkbox,
  droppable: field.checkbox,
  hideNames: field.checkbox,
  category: z.preprocess((value) => (value === NO_CATEGORY ? null : value), z.string().nullish()),
  drawCount: field.numberOrNull,
  practice: field.checkbox,
  languages: field.list,
  exercises: field.json(assignmentFields.shape.exercises),
})

export const addAssignment = action(fields.extend({ slug: z.string() }), async (ctx, actor, input) => {
  const { slug } = await createFromForm(ctx, actor, input)
  redirect(paths.assignment(input.course, slug))
})

const edit = fields.extend({ ...savedValues.shape, assignment: z.string(), keepPoints: field.checkbox })

export const editAssignment = action(edit, async (ctx, actor, input) => {
  await updateFromForm(ctx, actor, input)
  redirect(paths.assignment(input.course, input.assignment))
})

export const removeAssignment = action(assignmentRef.extend(confirmation.shape), async (ctx, actor, ref) => {
  await previewed(deleteAssignment)(ctx, actor, ref)
  redirect(paths.course(ref.course))
})

export const beginExam = action(assignmentRef, startExam)

export const releaseNow = action(assignmentRef, releaseFeedback)

export const setLateDays = action(
  assignmentRef.extend({ days: field.numberOrZero, shown: z.coerce.number().optional() }),
  spendLateDays,
)
