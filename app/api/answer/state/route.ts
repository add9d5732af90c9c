import { jsonRoute } from '@/app/_lib/json-route'
import { exerciseRef } from '@/server/coursework/assignments/find-assignment'
import { getOwnAnswer } from '@/server/coursework/submissions/answers'

export const POST = jsonRoute(exerciseRef, getOwnAnswer)
