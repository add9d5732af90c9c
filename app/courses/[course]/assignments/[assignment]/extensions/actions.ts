'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { removeExtension, setExtension } from '@/server/coursework/assignments/extensions'
import { assignmentRef } from '@/server/coursework/assignments/find-assignment'
import { setExcusal } from '@/server/coursework/assignments/set-excusal'

const extension = assignmentRef.extend({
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
  return setExtension(ctx, actor, { ...input, ...(section === undefined ? { userId: holder } : { section }) })
})

export const withdrawExtension = action(assignmentRef.extend({ id: z.string() }), removeExtension)

export const excuse = action(
  assignmentRef.extend({ userId: z.string(), excused: field.checkbox, reason: z.string().optional() }),
  setExcusal,
)
