import { z } from 'zod'
import { listApiTokens, revokeApiToken } from '../../../people/accounts/api-tokens'
import { listCourses } from '../../../people/courses/list-courses'
import { exportArchive } from '../../privacy/export-archive'
import { downloadHeaders, streamOf } from '../file-response'
import { defineRoute } from '../route'
import { role, time } from '../schemas'

const course = z.object({ slug: z.string(), title: z.string(), timeZone: z.string(), archived: z.boolean(), role })

export const getMe = defineRoute({
  method: 'GET',
  path: '/api/v1/me',
  summary: 'The token’s user and their courses',
  response: {
    status: 200,
    schema: z.object({ id: z.string(), name: z.string(), email: z.string().nullable(), courses: z.array(course) }),
  },
  call: async (ctx, { actor }) => ({ ...actor, courses: await listCourses(ctx, actor) }),
})

const token = z.object({ id: z.string(), name: z.string(), createdAt: time, lastUsedAt: time.nullable() })

export const getTokens = defineRoute({
  method: 'GET',
  path: '/api/v1/tokens',
  summary: 'Your API tokens, without their secrets',
  response: { status: 200, schema: z.object({ tokens: z.array(token) }) },
  call: async (ctx, { actor }) => ({ tokens: await listApiTokens(ctx, actor) }),
})

export const deleteToken = defineRoute({
  method: 'DELETE',
  path: '/api/v1/tokens/{id}',
  summary: 'Revoke one of your API tokens',
  params: z.object({ id: z.string() }),
  response: { status: 204 },
  call: (ctx, { actor, params }) => revokeApiToken(ctx, actor, params.id),
})

export const getPersonalData = defineRoute({
  method: 'GET',
  path: '/api/v1/users/{id}/data.zip',
  summary: 'Your personal data with your files, or for an administrator anyone’s',
  params: z.object({ id: z.string() }),
  response: { status: 200, contentType: 'application/zip' },
  async call(ctx, { actor, params }) {
    const archive = await exportArchive(ctx, actor, { userId: params.id })
    const headers = { ...downloadHeaders('application/zip', 'pigeonhole-data.zip'), 'cache-control': 'no-store' }
    return new Response(streamOf(archive), { headers })
  },
})
