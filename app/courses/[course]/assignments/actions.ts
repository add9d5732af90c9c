'use server'

import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { assignmentFields } from '@/server/coursework/assignments/assignment-fields'
import { createAssignment } from '@/server/coursework/assignments/create-assignment'
import { deleteAssignment } from '@/server/coursework/assignments/delete-assignment'
import { assignmentRef } from '@/server/coursework/assignments/find-assignment'
import { spendLateDays } from '@/server/coursework/assignments/late-days'
import { startExam } from '@/server/coursework/assignments/start-exam'
import { updateAssignment } from '@/server/coursework/assignments/update-assignment'
import { paths } from '@/ui/lib/paths'

const fields = z.object({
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
  latePenaltyPercent: field.numberOrZero,
  maxLateDays: field.numberOrZero,
  holdFeedback: field.checkbox,
  releaseSolutions: field.checkbox,
  droppable: field.checkbox,
  language: z.string().transform((id) => (id ? [id] : [])),
  exercises: field.json(assignmentFields.shape.exercises),
})

export const addAssignment = action(fields.extend({ slug: z.string() }), async (ctx, actor, input) => {
  const { slug } = await createAssignment(ctx, actor, { ...input, languages: input.language })
  redirect(paths.assignment(input.course, slug))
})

export const editAssignment = action(fields.extend({ assignment: z.string() }), async (ctx, actor, input) => {
  await updateAssignment(ctx, actor, { ...input, languages: input.language })
  redirect(paths.assignment(input.course, input.assignment))
})

export const removeAssignment = action(assignmentRef, async (ctx, actor, ref) => {
  await deleteAssignment(ctx, actor, ref)
  redirect(paths.course(ref.course))
})

export const beginExam = action(assignmentRef, startExam)

export const setLateDays = action(assignmentRef.extend({ days: field.numberOrZero }), spendLateDays)
