import { z } from 'zod'
import { jsonRoute } from '@/app/_lib/json-route'
import { saveDraft } from '@/server/coursework/work/save-draft'
import { codeInput } from '@/server/coursework/work/source'

export const POST = jsonRoute(codeInput.extend({ revision: z.number() }), saveDraft)
