import { z } from 'zod'
import { jsonRoute } from '@/app/lib/json-route'
import { exerciseRef } from '@/server/assignments/find-assignment'
import { handInAnswer } from '@/server/review/answers'

export const POST = jsonRoute(exerciseRef.extend({ text: z.string() }), handInAnswer)
