import { handle } from '@/server/api/handle'
import { getAssignedExercise } from '@/server/api/routes/assignments'

export const GET = handle(getAssignedExercise)
