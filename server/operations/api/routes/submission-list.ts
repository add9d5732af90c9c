import { z } from 'zod'
import { pageOfSubmissions, submissionFilter } from '../../../coursework/submissions/page-of-submissions'
import { defineRoute } from '../route'
import { assignmentParams, time, verdict } from '../schemas'

const submission = z.object({
  id: z.string(),
  userId: z.string().nullable().describe('Who sent it. Null only for an erased member of a team'),
  teamId: z.string().nullable(),
  exercise: z.string(),
  language: z.string(),
  status: z.enum(['queued', 'running', 'done']),
  receivedAt: time,
  daysLate: z.int(),
  verdict: verdict.nullable(),
  points: z.number().nullable().describe('The report’s, before the weight and any penalty'),
  maxPoints: z.number().nullable(),
})

export const getSubmissions = defineRoute({
  method: 'GET',
  path: '/api/v1/courses/{course}/assignments/{assignment}/submissions',
  summary: 'The submissions that you may see, oldest first',
  params: assignmentParams,
  query: submissionFilter,
  response: {
    status: 200,
    schema: z.object({
      submissions: z.array(submission),
      next: z.int().nullable().describe('The value of `after` for the next page'),
    }),
  },
  call: (ctx, { actor, params, query }) => pageOfSubmissions(ctx, actor, { ...query, ...params }),
})
