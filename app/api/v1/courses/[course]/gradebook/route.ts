import { handle } from '@/server/api/handle'
import { getGradebookJson } from '@/server/api/routes/grades'

export const GET = handle(getGradebookJson)
