import { handle } from '@/server/api/handle'
import { getMe } from '@/server/api/routes/account'

export const GET = handle(getMe)
