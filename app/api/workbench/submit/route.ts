import { z } from 'zod'
import { jsonRoute } from '@/app/lib/json-route'
import { createSubmission } from '@/server/submissions/create-submission'
import { work } from '@/server/submissions/source'

export const POST = jsonRoute(work.extend({ idempotencyKey: z.string() }), createSubmission)
