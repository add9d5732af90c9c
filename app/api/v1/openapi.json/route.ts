import { handle } from '@/server/operations/api/handle'
import { getOpenApi } from '@/server/operations/api/routes'

export const GET = handle(getOpenApi)
