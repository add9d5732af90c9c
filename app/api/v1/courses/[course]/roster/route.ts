import { handle } from '@/server/api/handle'
import { getRoster, postRoster } from '@/server/api/routes/roster'

export const GET = handle(getRoster)
export const POST = handle(postRoster)
