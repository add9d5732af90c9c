import type { NextRequest } from 'next/server'
import { localPath } from '@/app/lib/security'
import { getContext } from '@/server/base/context'
import { startSignOn } from '@/server/campus/sign-on/start-sign-on'
import { leave, refusalUrl, seeOther } from '../travel'

export async function GET(request: NextRequest): Promise<Response> {
  const query = request.nextUrl.searchParams
  const ctx = getContext()
  const next = localPath(query.get('next'))
  try {
    return seeOther(await leave(ctx, await startSignOn(ctx, { next, ask: query.has('ask') })))
  } catch (error) {
    return seeOther(refusalUrl(ctx, error, next))
  }
}
