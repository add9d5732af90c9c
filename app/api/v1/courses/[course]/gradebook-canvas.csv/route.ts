import { handle } from '@/server/api/handle'
import { getCanvasGradebook } from '@/server/api/routes/courses'

export const GET = handle(getCanvasGradebook)
