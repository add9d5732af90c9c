import { handle } from '@/server/operations/api/handle'
import { getSubmissionById } from '@/server/operations/api/routes/submissions'

export const GET = handle(getSubmissionById)
