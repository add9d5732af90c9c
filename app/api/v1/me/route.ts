import { handle } from '@/server/operations/api/handle'
import { getMe } from '@/server/operations/api/routes/account'

export const GET = handle(getMe)
