import { handle } from '@/server/api/handle'
import { getOpenApi } from '@/server/api/routes'

export const GET = handle(getOpenApi)
