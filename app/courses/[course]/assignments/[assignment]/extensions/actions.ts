'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { savedValues } from '@/server/base/changed-fields'
import { reopenExam } from '@/server/coursework/assignments/exam-clocks'
import { removeExtension } from '@/server/coursework/assignments/extensions'
import { assignmentRef } from '@/server/coursework/assignments/find-assignment'
import { setExcusal } from '@/server/coursework/assignments/set-excusal'
import { extendFromForm } from '@/server/grades/edits/extension-edits'
import { confirmation, previewed } from '@/server/grades/preview/confirm-change'

const change = assignmentRef.extend(confirmation.shape)

const extension = change.extend({
  ...savedValues.shape,
  /** A student's id, or a section's name after `section:`. */
  holder: z.string(),
  opensAt: field.textOrNull,
  dueAt: field.textOrNull,
  closesAt: field.textOrNull,
  extraMinutes: field.numberOrZero,
  extraAttempts: field.numberOrZero,
  reason: z.string(),
})

export const grantExtension = action(extension, (ctx, actor, { holder, ...input }) => {
  const section = /^section:(.*)$/s.exec(holder)?.[1]
  return extendFromForm(ctx, actor, { ...input, ...(section === undefined ? { userId: holder } : { section }) })
})

export const withdrawExtension = action(change.extend({ id: z.string() }), previewed(removeExtension))

export const reopen = action(change.extend({ userId: z.string(), minutes: field.numberOrZero }), previewed(reopenExam))

export const excuse = action(
  change.extend({ userId: z.string(), excused: field.checkbox, reason: z.string().optional() }),
  previewed(setExcusal),
)
