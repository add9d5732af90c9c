import { z } from 'zod'
import { installUpload } from '../../../coursework/packs/uploads/install-upload'
import { MAX_ARCHIVE_BYTES } from '../../../coursework/packs/uploads/limits'
import { sendArchive, sendRepository } from '../../../coursework/packs/uploads/send-pack'
import { getUpload } from '../../../coursework/packs/uploads/upload-view'
import { previewAttachment } from '../../../coursework/submissions/preview-exercise'
import { applyChange, courseScope } from '../../../grades/preview/confirm-change'
import { attachmentResponse, attachmentRoute } from '../attachment-response'
import { dryRunQuery, published } from '../dry-run'
import { defineRoute } from '../route'

const COURSE = '/api/v1/courses/{course}'
const courseParams = z.object({ course: z.string() })
const uploadParams = courseParams.extend({ id: z.string() })

const upload = z.object({
  id: z.string(),
  origin: z.string(),
  status: z.enum(['waiting', 'verifying', 'refused', 'verified', 'installed']),
  pack: z.string().nullable(),
  version: z.string().nullable(),
  exercises: z.number(),
  exercisesDone: z.number(),
  problems: z.array(z.string()),
  warnings: z.array(z.string()),
})

export const postPackArchive = defineRoute({
  method: 'POST',
  path: `${COURSE}/pack-uploads/archive`,
  summary: 'Send a pack as a zip or tar.gz archive, to be verified',
  params: courseParams,
  query: z.object({ name: z.string().default('archive').describe('Shown as the pack’s source') }),
  maxFileBytes: MAX_ARCHIVE_BYTES,
  response: { status: 202, schema: upload },
  call: (ctx, { actor, params, query, readFile }) => sendArchive(ctx, actor, { ...params, ...query, read: readFile }),
})

export const postPackRepository = defineRoute({
  method: 'POST',
  path: `${COURSE}/pack-uploads/git`,
  summary: 'Have a pack fetched from a listed git host, to be verified',
  params: courseParams,
  body: z.object({ url: z.string().describe('May end in #branch or #tag') }),
  response: { status: 202, schema: upload },
  call: (ctx, { actor, params, body }) => sendRepository(ctx, actor, { ...params, ...body }),
})

export const getPackUpload = defineRoute({
  method: 'GET',
  path: `${COURSE}/pack-uploads/{id}`,
  summary: 'How far a pack’s verification is, and what it found',
  params: uploadParams,
  response: { status: 200, schema: upload },
  call: (ctx, { actor, params }) => getUpload(ctx, actor, params),
})

export const postPackInstallation = defineRoute({
  method: 'POST',
  path: `${COURSE}/pack-uploads/{id}/install`,
  summary: 'Give a verified pack to the course',
  params: uploadParams,
  query: z.object({ dryRun: dryRunQuery.shape.dryRun.describe('Gives the same answer, and changes nothing') }),
  response: {
    status: 200,
    schema: z.object({
      id: z.string(),
      version: z.string(),
      exercises: z.number(),
      questions: z.number(),
      updated: z.boolean(),
      assignments: z.array(z.string()).describe('The titles of those whose new submissions this version grades'),
      effects: z.array(z.unknown()).describe('Whose scores move'),
    }),
  },
  async call(ctx, { actor, params, query }) {
    const scope = { ...(await courseScope(ctx, actor, params)), dryRun: query.dryRun === 'true' }
    const { result, effects } = await applyChange(ctx, scope, () => installUpload(ctx, actor, params))
    return { ...result, effects: effects.map(published) }
  },
})

export const getPackAttachment = defineRoute({
  ...attachmentRoute,
  method: 'GET',
  path: `${COURSE}/packs/{pack}/attachment`,
  summary: 'An image or a download of a pack that need not be assigned',
  params: courseParams.extend({ pack: z.string() }),
  async call(ctx, { actor, params, query, headers }) {
    return attachmentResponse(await previewAttachment(ctx, actor, { ...params, ...query }), headers['if-none-match'])
  },
})
