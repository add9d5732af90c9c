import { handle } from '@/server/operations/api/handle'
import { getGradebookJson } from '@/server/operations/api/routes/grades'

export const GET = handle(getGradebookJson)
