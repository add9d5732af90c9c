import { handle } from '@/server/api/handle'
import { getEvents } from '@/server/api/routes/courses'

export const GET = handle(getEvents)
