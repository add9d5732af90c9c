import { handle } from '@/server/operations/api/handle'
import { getExtensions, postExtension } from '@/server/operations/api/routes/extensions'

export const GET = handle(getExtensions)
export const POST = handle(postExtension)
