import { cookies } from 'next/headers'
import type { NextRequest } from 'next/server'
import { localPath } from '@/app/_lib/security'
import { currentActor } from '@/app/_lib/session'
import { refusalUrl, seeOther } from '@/app/_lib/sign-on-travel'
import { getContext } from '@/server/base/context'
import { finishSignOn } from '@/server/campus/sign-on/finish-sign-on'
import { flowCookie, openFlow } from '@/server/campus/sign-on/flow'
import { sessionCookie } from '@/server/people/accounts/sessions'

export async function GET(request: NextRequest): Promise<Response> {
  const query = request.nextUrl.searchParams
  const jar = await cookies()
  const ctx = getContext()
  const cookie = flowCookie(ctx, query.get('state') ?? '')
  const flow = await openFlow(ctx, jar.get(cookie.name)?.value)
  jar.set({ ...cookie, value: '', maxAge: 0 })
  const next = localPath(flow?.next)
  try {
    jar.set(sessionCookie(ctx, await finishSignOn(ctx, await currentActor(), { flow, query })))
    return seeOther(ctx.url + next)
  } catch (error) {
    return seeOther(refusalUrl(ctx, error, next))
  }
}
