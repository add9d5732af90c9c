import { z } from 'zod'
import { platformInput, registerPlatform } from '../../../campus/lti/platforms'
import { defineRoute } from '../route'

export const postLtiPlatform = defineRoute({
  method: 'POST',
  path: '/api/v1/lti/platforms',
  summary: 'Register a learning platform',
  body: platformInput,
  response: { status: 201, schema: platformInput.extend({ id: z.string() }) },
  call: (ctx, { actor, body }) => registerPlatform(ctx, actor, body),
})
