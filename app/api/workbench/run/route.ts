import { z } from 'zod'
import { jsonRoute } from '@/app/_lib/json-route'
import { runCode } from '@/server/coursework/submissions/run-code'
import { codeInput } from '@/server/coursework/work/source'

const trial = z.object({ check: z.string(), input: z.json(), luck: z.string().optional() })

export const POST = jsonRoute(codeInput.extend({ trial: trial.optional() }), runCode)
