import { handle } from '@/server/api/handle'
import { getTokens } from '@/server/api/routes/account'

export const GET = handle(getTokens)
