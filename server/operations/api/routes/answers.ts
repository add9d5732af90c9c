import { z } from 'zod'
import { fileTypes, pageInput } from '../../../coursework/files/answer-page'
import { findFile } from '../../../coursework/files/find-file'
import { MAX_FILE_BYTES } from '../../../coursework/files/limits'
import { announceUpload, ticketRequest, uploadFile } from '../../../coursework/files/upload-file'
import { getHandedIn, handInAnswer } from '../../../coursework/submissions/answers'
import { fileResponse } from '../file-response'
import { defineRoute } from '../route'
import { time } from '../schemas'
import { uploadOptions, uploadQuery } from '../upload-query'

const ITEM = '/api/v1/courses/{course}/assignments/{assignment}/exercises/{pack}/{exercise}'
const itemParams = z
  .object({ course: z.string(), assignment: z.string(), pack: z.string(), exercise: z.string() })
  .transform(({ course, assignment, pack, exercise }) => ({ course, assignment, exercise: `${pack}/${exercise}` }))

const answer = z.object({
  id: z.string(),
  text: z.string().describe('Markdown'),
  pages: z.array(pageInput.required().extend({ type: z.enum(fileTypes) })),
  receivedAt: time,
  daysLate: z.number(),
})

export const postUploadTicket = defineRoute({
  method: 'POST',
  path: `${ITEM}/upload-tickets`,
  summary: 'Announce a file, so that the time which its upload takes does not make the answer late',
  brief: true,
  params: itemParams,
  body: ticketRequest,
  response: { status: 201, schema: z.object({ ticket: z.string().describe('Holds for 30 minutes') }) },
  call: (ctx, { actor, params, body, receivedAt }) => announceUpload(ctx, actor, { ...params, ...body }, receivedAt),
})

export const postFile = defineRoute({
  method: 'POST',
  path: `${ITEM}/files`,
  summary: 'Upload a PDF, JPEG, PNG or WebP for your answer',
  params: itemParams,
  query: uploadQuery,
  maxFileBytes: MAX_FILE_BYTES,
  streamsFile: true,
  response: { status: 201, schema: z.object({ id: z.string(), type: z.enum(fileTypes), bytes: z.number() }) },
  call: (ctx, { actor, params, query, file }) =>
    uploadFile(ctx, actor, { ...params, ...uploadOptions(query), ...file }),
})

export const getFile = defineRoute({
  method: 'GET',
  path: '/api/v1/courses/{course}/files/{id}',
  summary: 'A file of an answer',
  params: z.object({ course: z.string(), id: z.string() }),
  headers: z.object({ 'if-none-match': z.string().optional() }),
  response: { status: 200, contentType: 'application/octet-stream' },
  async call(ctx, { actor, params, headers }) {
    return fileResponse(ctx, await findFile(ctx, actor, params), headers['if-none-match'])
  },
})

export const postAnswer = defineRoute({
  method: 'POST',
  path: `${ITEM}/answer`,
  summary: 'Hand in a written answer: text, pages or both',
  brief: true,
  params: itemParams,
  body: z.strictObject({ text: z.string().default(''), pages: z.array(pageInput).default([]) }),
  response: { status: 200, schema: answer },
  call: (ctx, { actor, params, body, receivedAt }) => handInAnswer(ctx, actor, { ...params, ...body }, receivedAt),
})

export const getAnswer = defineRoute({
  method: 'GET',
  path: `${ITEM}/answer`,
  summary: 'The written answer that was last handed in',
  params: itemParams,
  query: z.object({ userId: z.string().optional().describe('For staff: a student in place of the caller') }),
  response: { status: 200, schema: z.object({ answer: answer.nullable() }) },
  call: async (ctx, { actor, params, query }) => ({ answer: await getHandedIn(ctx, actor, { ...params, ...query }) }),
})
