import { handle } from '@/server/api/handle'
import { getExtensions, postExtension } from '@/server/api/routes/extensions'

export const GET = handle(getExtensions)
export const POST = handle(postExtension)
