import { z } from 'zod'
import { jsonRoute } from '@/app/_lib/json-route'
import { exerciseRef } from '@/server/coursework/assignments/find-assignment'
import { saveAnswerDraft } from '@/server/coursework/submissions/answers'

export const POST = jsonRoute(exerciseRef.extend({ source: z.string(), revision: z.number() }), saveAnswerDraft)
