import { handle } from '@/server/operations/api/handle'
import { getHealth } from '@/server/operations/api/routes/health'

export const GET = handle(getHealth)
