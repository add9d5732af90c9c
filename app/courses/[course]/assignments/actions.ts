'use server'

import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, field } from '@/app/lib/action'
import { paths } from '@/app/lib/paths'
import { createAssignment } from '@/server/assignments/create-assignment'
import { deleteAssignment } from '@/server/assignments/delete-assignment'
import { assignmentRef } from '@/server/assignments/find-assignment'
import { updateAssignment } from '@/server/assignments/update-assignment'

const fields = z.object({
  course: z.string(),
  title: z.string(),
  instructions: z.string(),
  dueAt: field.textOrNull,
  published: field.checkbox,
  exercises: field.list.transform((ids) => ids.map((id) => ({ id }))),
})

export const addAssignment = action(fields.extend({ slug: z.string() }), async (ctx, actor, input) => {
  const { slug } = await createAssignment(ctx, actor, input)
  redirect(paths.assignment(input.course, slug))
})

export const editAssignment = action(fields.extend({ assignment: z.string() }), async (ctx, actor, input) => {
  await updateAssignment(ctx, actor, input)
  redirect(paths.assignment(input.course, input.assignment))
})

export const removeAssignment = action(assignmentRef, async (ctx, actor, ref) => {
  await deleteAssignment(ctx, actor, ref)
  redirect(paths.course(ref.course))
})
