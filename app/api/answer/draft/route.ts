import { z } from 'zod'
import { jsonRoute } from '@/app/lib/json-route'
import { exerciseRef } from '@/server/assignments/find-assignment'
import { saveAnswerDraft } from '@/server/review/answers'

export const POST = jsonRoute(exerciseRef.extend({ source: z.string(), revision: z.number() }), saveAnswerDraft)
