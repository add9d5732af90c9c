import { handle } from '@/server/operations/api/handle'
import { deleteToken } from '@/server/operations/api/routes/account'

export const DELETE = handle(deleteToken)
