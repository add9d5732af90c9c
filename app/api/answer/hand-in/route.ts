import { z } from 'zod'
import { jsonRoute } from '@/app/_lib/json-route'
import { exerciseRef } from '@/server/coursework/assignments/find-assignment'
import { handInAnswer } from '@/server/coursework/submissions/answers'

export const POST = jsonRoute(exerciseRef.extend({ text: z.string() }), handInAnswer)
