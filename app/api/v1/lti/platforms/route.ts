import { handle } from '@/server/operations/api/handle'
import { postLtiPlatform } from '@/server/operations/api/routes/lti'

export const POST = handle(postLtiPlatform)
