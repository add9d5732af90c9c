import { translateRefusal } from '@/app/_lib/failure'
import { handle } from '@/server/operations/api/handle'
import { postNews } from '@/server/operations/api/page-routes/workbench'

export const POST = handle(postNews, translateRefusal)
