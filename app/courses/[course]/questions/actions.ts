'use server'

import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { savedValues } from '@/server/base/changed-fields'
import { createQuestion, deleteQuestion, updateQuestion } from '@/server/coursework/fixed-questions/save-question'
import { paths } from '@/ui/lib/paths'

const fields = z.object({
  course: z.string(),
  title: z.string(),
  statement: z.string(),
  solution: z.string(),
  parts: field.json(z.array(z.unknown())),
})

export const addQuestion = action(fields, async (ctx, actor, input) => {
  await createQuestion(ctx, actor, input)
  redirect(paths.questions(input.course))
})

const edit = fields.extend({ ...savedValues.shape, name: z.string() })

export const editQuestion = action(edit, async (ctx, actor, input) => {
  await updateQuestion(ctx, actor, input)
  redirect(paths.questions(input.course))
})

export const removeQuestion = action(z.object({ course: z.string(), name: z.string() }), deleteQuestion)
