import { z } from 'zod'
import { extensionFields, removeExtension, setExtension } from '../../../coursework/assignments/extensions'
import { listExceptions } from '../../../coursework/assignments/list-exceptions'
import { changeOrDryRun, dryRunQuery } from '../dry-run'
import { defineRoute } from '../route'
import { assignmentParams, time } from '../schemas'

const COLLECTION = '/api/v1/courses/{course}/assignments/{assignment}/extensions'

const extension = z.object({
  id: z.string(),
  userId: z.string().nullable(),
  section: z.string().nullable(),
  opensAt: time.nullable(),
  dueAt: time.nullable(),
  closesAt: time.nullable(),
  extraMinutes: z.int(),
  extraAttempts: z.int(),
  reason: z.string(),
})

export const getExtensions = defineRoute({
  method: 'GET',
  path: COLLECTION,
  summary: 'An assignment’s extensions',
  params: assignmentParams,
  response: { status: 200, schema: z.object({ extensions: z.array(extension) }) },
  async call(ctx, { actor, params }) {
    const { extensions } = await listExceptions(ctx, actor, params)
    return { extensions: extensions.map((one) => ({ ...one, userId: one.student?.id ?? null })) }
  },
})

export const postExtension = defineRoute({
  method: 'POST',
  path: COLLECTION,
  summary: 'Give a student (userId) or a section (by name) an extension, in place of the one that they had',
  params: assignmentParams,
  query: dryRunQuery,
  body: extensionFields.strict(),
  response: { status: 200, schema: z.object({ id: z.string() }) },
  call(ctx, request) {
    const { actor, body, params } = request
    const userIds = body.userId ? [body.userId.toLowerCase()] : undefined
    return changeOrDryRun(ctx, request, () => setExtension(ctx, actor, { ...body, ...params }), userIds)
  },
})

export const deleteExtension = defineRoute({
  method: 'DELETE',
  path: `${COLLECTION}/{id}`,
  summary: 'Withdraw an extension',
  params: assignmentParams.extend({ id: z.string() }),
  query: dryRunQuery,
  response: { status: 204 },
  call: (ctx, request) => changeOrDryRun(ctx, request, () => removeExtension(ctx, request.actor, request.params)),
})
