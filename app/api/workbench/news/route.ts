import { jsonRoute } from '@/app/lib/json-route'
import { assignmentRef } from '@/server/assignments/find-assignment'
import { getNewsStamp } from '@/server/assignments/get-news-stamp'

export const POST = jsonRoute(assignmentRef, getNewsStamp)
