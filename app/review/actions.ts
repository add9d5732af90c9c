'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { savedValues } from '@/server/base/changed-fields'
import { fieldProblems } from '@/server/base/field-problems'
import { exerciseRef } from '@/server/coursework/assignments/find-assignment'
import { overrideFromForm } from '@/server/grades/edits/override-edits'
import { confirmation } from '@/server/grades/preview/confirm-change'
import { commentOnSubmissions } from '@/server/grades/review/comment-on-submissions'
import { editComment } from '@/server/grades/review/edit-comment'
import { replyToRequest, requestRegrade } from '@/server/grades/review/regrade-requests'
import { removeComment } from '@/server/grades/review/remove-comment'
import { saveReview } from '@/server/grades/review/save-review'
import { removeRemark, saveRemark } from '@/server/grades/review/saved-remarks'
import { workRef } from '@/server/grades/review/student-work'
import { markRead } from '@/server/grades/review/unread'

const inCourse = z.object({ course: z.string(), id: z.string() })

export const saveMarks = action(
  workRef.extend({
    marks: field.json(
      z.array(z.object({ id: z.string(), points: z.number(fieldProblems.notNumber), outOf: z.number().optional() })),
    ),
    remark: z.string(),
    answerId: field.textOrNull,
    seenId: field.textOrNull,
    revision: field.numberOrZero,
  }),
  saveReview,
)

export const override = action(
  workRef.extend({
    ...confirmation.shape,
    points: field.numberOrNull,
    reason: z.string(),
    replaces: field.numberOrNull,
    outOf: z.coerce.number().optional(),
  }),
  overrideFromForm,
)

export const comment = action(
  inCourse.extend({ line: field.numberOrNull, body: z.string() }),
  (ctx, actor, { id, ...input }) => commentOnSubmissions(ctx, actor, { ...input, submissionIds: [id] }),
)

export const pinComment = action(
  inCourse.extend({ page: z.coerce.number(), x: z.coerce.number(), y: z.coerce.number(), body: z.string() }),
  (ctx, actor, { course, id, page, x, y, body }) =>
    commentOnSubmissions(ctx, actor, { course, submissionIds: [id], pin: { page, x, y }, body }),
)

export const rewordComment = action(inCourse.extend({ ...savedValues.shape, body: z.string() }), editComment)

export const withdrawComment = action(inCourse, removeComment)

export const keepRemark = action(exerciseRef.extend({ remark: z.string() }), saveRemark)

export const forgetRemark = action(exerciseRef.extend({ id: z.string() }), removeRemark)

export const askForRegrade = action(exerciseRef.extend({ message: z.string() }), requestRegrade)

export const reply = action(inCourse.extend({ reply: z.string() }), replyToRequest)

export const readFeedback = action(exerciseRef.extend({ stamp: z.string() }), markRead)
