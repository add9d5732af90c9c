import { getContext } from '@/server/base/context'
import { toolKeySet } from '@/server/campus/lti/tool-key'

export const dynamic = 'force-dynamic'

export async function GET(): Promise<Response> {
  return Response.json(await toolKeySet(getContext()))
}
