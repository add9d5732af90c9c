import { handle } from '@/server/operations/api/handle'
import { getEvents } from '@/server/operations/api/routes/courses'

export const GET = handle(getEvents)
