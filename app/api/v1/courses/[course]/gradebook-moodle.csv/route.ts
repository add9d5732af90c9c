import { handle } from '@/server/operations/api/handle'
import { getMoodleGradebook } from '@/server/operations/api/routes/courses'

export const GET = handle(getMoodleGradebook)
