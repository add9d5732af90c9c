import { jsonRoute } from '@/app/_lib/json-route'
import { assignmentRef } from '@/server/coursework/assignments/find-assignment'
import { getNewsStamp } from '@/server/coursework/assignments/get-news-stamp'

export const POST = jsonRoute(assignmentRef, getNewsStamp)
