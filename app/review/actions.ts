'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { fieldProblems } from '@/server/base/field-problems'
import { exerciseRef } from '@/server/coursework/assignments/find-assignment'
import { confirmation, previewed } from '@/server/grades/preview/confirm-change'
import { commentOnSubmissions } from '@/server/grades/review/comment-on-submissions'
import { replyToRequest, requestRegrade } from '@/server/grades/review/regrade-requests'
import { removeComment } from '@/server/grades/review/remove-comment'
import { saveReview } from '@/server/grades/review/save-review'
import { setOverride } from '@/server/grades/review/set-override'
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
  // Whoever sets one has typed the new score. Whoever removes one has yet to see it.
  (ctx, actor, input) => (input.points === null ? previewed(setOverride) : setOverride)(ctx, actor, input),
)

export const comment = action(
  inCourse.extend({ line: field.numberOrNull, body: z.string() }),
  (ctx, actor, { id, ...input }) => commentOnSubmissions(ctx, actor, { ...input, submissionIds: [id] }),
)

export const withdrawComment = action(inCourse, removeComment)

export const askForRegrade = action(exerciseRef.extend({ message: z.string() }), requestRegrade)

export const reply = action(inCourse.extend({ reply: z.string() }), replyToRequest)

export const readFeedback = action(exerciseRef.extend({ stamp: z.string() }), markRead)
