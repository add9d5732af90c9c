import { getContext } from '@/server/context'
import { toolKeySet } from '@/server/lti/tool-key'

export const dynamic = 'force-dynamic'

export async function GET(): Promise<Response> {
  return Response.json(await toolKeySet(getContext()))
}
