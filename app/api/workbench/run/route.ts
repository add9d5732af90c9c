import { translateRefusal } from '@/app/_lib/failure'
import { handle } from '@/server/operations/api/handle'
import { postRun } from '@/server/operations/api/page-routes/workbench'

export const POST = handle(postRun, translateRefusal)
