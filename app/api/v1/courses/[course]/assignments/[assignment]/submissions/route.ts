import { handle } from '@/server/operations/api/handle'
import { getSubmissions } from '@/server/operations/api/routes/submission-list'

export const GET = handle(getSubmissions)
