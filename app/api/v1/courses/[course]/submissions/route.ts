import { handle } from '@/server/api/handle'
import { postSubmission } from '@/server/api/routes/submissions'

export const POST = handle(postSubmission)
