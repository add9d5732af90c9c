import { handle } from '@/server/api/handle'
import { deleteExtension } from '@/server/api/routes/extensions'

export const DELETE = handle(deleteExtension)
