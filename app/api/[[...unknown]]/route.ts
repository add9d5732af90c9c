import { errorResponse } from '@/server/api/handle'
import { notFound } from '@/server/errors'

function unknown(): Response {
  return errorResponse(notFound('API route'))
}

export { unknown as DELETE, unknown as GET, unknown as PATCH, unknown as POST, unknown as PUT }
