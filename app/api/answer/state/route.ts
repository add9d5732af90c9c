import { translateRefusal } from '@/app/_lib/failure'
import { handle } from '@/server/operations/api/handle'
import { postState } from '@/server/operations/api/page-routes/answer'

export const POST = handle(postState, translateRefusal)
