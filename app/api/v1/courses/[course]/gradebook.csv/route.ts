import { handle } from '@/server/api/handle'
import { getGradebook } from '@/server/api/routes/courses'

export const GET = handle(getGradebook)
