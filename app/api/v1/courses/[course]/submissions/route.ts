import { handle } from '@/server/operations/api/handle'
import { postSubmission } from '@/server/operations/api/routes/submissions'

export const POST = handle(postSubmission)
