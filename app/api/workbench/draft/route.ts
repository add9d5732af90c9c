import { z } from 'zod'
import { jsonRoute } from '@/app/lib/json-route'
import { saveDraft } from '@/server/drafts/save-draft'
import { work } from '@/server/submissions/source'

export const POST = jsonRoute(work.extend({ revision: z.number() }), saveDraft)
