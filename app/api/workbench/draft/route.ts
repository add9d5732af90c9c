import { translateRefusal } from '@/app/_lib/failure'
import { handle } from '@/server/operations/api/handle'
import { postDraft } from '@/server/operations/api/page-routes/workbench'

export const POST = handle(postDraft, translateRefusal)
