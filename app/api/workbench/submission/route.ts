import { z } from 'zod'
import { jsonRoute } from '@/app/_lib/json-route'
import type { SubmittedWork } from '@/ui/workbench/client'
import { getSubmission } from '@/server/coursework/submissions/get-submission'

export const POST = jsonRoute(z.object({ id: z.string() }), async (ctx, actor, ref): Promise<SubmittedWork> => {
  const { id, language, source, report } = await getSubmission(ctx, actor, ref)
  return { id, language, source, report }
})
