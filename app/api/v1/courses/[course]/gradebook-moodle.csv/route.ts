import { handle } from '@/server/api/handle'
import { getMoodleGradebook } from '@/server/api/routes/courses'

export const GET = handle(getMoodleGradebook)
