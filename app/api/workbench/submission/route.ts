import { translateRefusal } from '@/app/_lib/failure'
import { handle } from '@/server/operations/api/handle'
import { postSubmission } from '@/server/operations/api/page-routes/workbench'

export const POST = handle(postSubmission, translateRefusal)
