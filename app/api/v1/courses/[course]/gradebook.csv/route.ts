import { handle } from '@/server/operations/api/handle'
import { getGradebook } from '@/server/operations/api/routes/courses'

export const GET = handle(getGradebook)
