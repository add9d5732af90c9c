import { handle } from '@/server/api/handle'
import { postLtiPlatform } from '@/server/api/routes/lti'

export const POST = handle(postLtiPlatform)
