import { handle } from '@/server/api/handle'
import { getHealth } from '@/server/api/routes/health'

export const GET = handle(getHealth)
