import { handle } from '@/server/api/handle'
import { deleteToken } from '@/server/api/routes/account'

export const DELETE = handle(deleteToken)
