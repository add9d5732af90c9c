import { handle } from '@/server/operations/api/handle'
import { getTokens } from '@/server/operations/api/routes/account'

export const GET = handle(getTokens)
