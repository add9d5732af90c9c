import { handle } from '@/server/operations/api/handle'
import { getRoster, postRoster } from '@/server/operations/api/routes/roster'

export const GET = handle(getRoster)
export const POST = handle(postRoster)
