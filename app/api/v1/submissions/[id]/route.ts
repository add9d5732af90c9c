import { handle } from '@/server/api/handle'
import { getSubmissionById } from '@/server/api/routes/submissions'

export const GET = handle(getSubmissionById)
