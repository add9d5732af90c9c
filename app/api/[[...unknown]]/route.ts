import { errorResponse } from '@/server/operations/api/handle'
import { notFound } from '@/server/base/errors'

function unknown(): Response {
  return errorResponse(notFound('API route'))
}

export { unknown as DELETE, unknown as GET, unknown as PATCH, unknown as POST, unknown as PUT }
