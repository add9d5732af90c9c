import { z } from 'zod'
import { jsonRoute } from '@/app/_lib/json-route'
import { createSubmission } from '@/server/coursework/submissions/create-submission'
import { codeInput } from '@/server/coursework/work/source'

export const POST = jsonRoute(codeInput.extend({ idempotencyKey: z.string() }), createSubmission)
