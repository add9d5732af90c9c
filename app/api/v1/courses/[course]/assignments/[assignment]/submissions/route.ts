import { handle } from '@/server/api/handle'
import { getSubmissions } from '@/server/api/routes/submission-list'

export const GET = handle(getSubmissions)
