import { z } from 'zod'
import { checkHealth } from '../check-health'
import { defineRoute } from '../route'

export const getHealth = defineRoute({
  method: 'GET',
  path: '/api/v1/health',
  summary: 'Whether the server is ready and reaches its database',
  anonymous: true,
  response: { status: 200, schema: z.object({ status: z.literal('ok') }) },
  call: (ctx) => checkHealth(ctx),
})
