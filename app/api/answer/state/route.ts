import { jsonRoute } from '@/app/lib/json-route'
import { exerciseRef } from '@/server/assignments/find-assignment'
import { getOwnAnswer } from '@/server/review/answers'

export const POST = jsonRoute(exerciseRef, getOwnAnswer)
