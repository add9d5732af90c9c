import { handle } from '@/server/operations/api/handle'
import { getAssignedExercise } from '@/server/operations/api/routes/assignments'

export const GET = handle(getAssignedExercise)
