import { z } from 'zod'
import { createSubmission, idempotencyKey } from '../../../coursework/submissions/create-submission'
import { getSubmission } from '../../../coursework/submissions/get-submission'
import { codeInput } from '../../../coursework/work/source'
import { defineRoute, unlessAnswers } from '../route'

export const postSubmission = defineRoute({
  method: 'POST',
  path: '/api/v1/courses/{course}/submissions',
  summary: 'Submit a solution, or the answers to a question',
  brief: unlessAnswers,
  params: z.object({ course: z.string() }),
  headers: z.object({ 'idempotency-key': idempotencyKey.optional() }),
  body: codeInput.omit({ course: true }),
  response: { status: 202, schema: z.object({ id: z.string() }) },
  call: (ctx, { actor, params, body, headers, receivedAt }) =>
    createSubmission(ctx, actor, { ...params, ...body, idempotencyKey: headers['idempotency-key'] }, receivedAt),
})

export const getSubmissionById = defineRoute({
  method: 'GET',
  path: '/api/v1/submissions/{id}',
  summary: 'A submission, with its report once it is graded',
  brief: true,
  params: z.object({ id: z.string() }),
  response: {
    status: 200,
    schema: z.object({
      id: z.string(),
      status: z.enum(['queued', 'running', 'done']),
      place: z.int().nullable(),
      language: z.string(),
      receivedAt: z.iso.datetime(),
      source: z.string(),
      report: z.record(z.string(), z.unknown()).nullable(),
    }),
  },
  call: (ctx, { actor, params }) => getSubmission(ctx, actor, params),
})
