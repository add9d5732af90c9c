import { handle } from '@/server/operations/api/handle'
import { getCanvasGradebook } from '@/server/operations/api/routes/courses'

export const GET = handle(getCanvasGradebook)
