import type { NextRequest } from 'next/server'
import { localPath } from '@/app/_lib/security'
import { leave, refusalUrl, seeOther } from '@/app/_lib/sign-on-travel'
import { getContext } from '@/server/base/context'
import { startSignOn } from '@/server/campus/sign-on/start-sign-on'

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
