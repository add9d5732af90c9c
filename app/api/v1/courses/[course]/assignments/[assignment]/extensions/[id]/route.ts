import { handle } from '@/server/operations/api/handle'
import { deleteExtension } from '@/server/operations/api/routes/extensions'

export const DELETE = handle(deleteExtension)
